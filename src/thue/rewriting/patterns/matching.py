"""Instances of patterns in a word, and rewriting with them."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from thue import _native
from thue.core.errors import InputError, Limit, LimitReached
from thue.core.limits import MAX_WORD_LENGTH, checkpoint, limits, report
from thue.core.words import Codes, Word, abbreviate
from thue.rewriting.derivations import Derivation, Reduction, Step
from thue.rewriting.patterns.symbols import Values, values_at
from thue.rewriting.rules import Substitution

if TYPE_CHECKING:
    from thue.rewriting.patterns.system import PatternSystem


class Match(NamedTuple):
    """`word[start:end]` is the instance of rule number `rule`'s left side under `substitution`."""

    rule: int
    start: int
    end: int
    substitution: Substitution


def named(system: PatternSystem, values: Values) -> Substitution:
    return Substitution({system.variables[~x]: system._decode(word) for x, word in values.items()})


def first_match(system: PatternSystem, word: Word) -> Match | None:
    codes = system._encode(word)
    found = _native.Matcher(system._left_sides, system.empty).find(codes)
    if found is None:
        return None
    rule, bounds = found
    values = values_at(system._left_sides[rule], codes, bounds)
    return Match(rule, bounds[0], bounds[-1], named(system, values))


def successors(system: PatternSystem, word: Word) -> tuple[Derivation[Word], ...]:
    codes = system._encode(word)
    return tuple(
        Derivation(word, (_step(system, rule, start, values),))
        for start in range(len(word) + 1)
        for rule, left in enumerate(system._left_sides)
        if system.rules[rule].right is not None
        for values in _instances_at(left, codes, start, system.empty)
    )


def reduce(
    system: PatternSystem,
    word: Word,
    with_derivation: bool,
    time: float | None,
    memory: int | str | None,
) -> Reduction[Word]:
    codes, steps, count, stopped = list(system._encode(word)), [], 0, None
    try:
        with limits(time, memory):
            for step in _leftmost_steps(system, codes):
                count += 1
                if with_derivation:
                    steps.append(step)
            if any(rule.right is None for rule in system.rules):
                _refuse_if_reducible(system, system._decode(codes))
    except LimitReached as stop:
        stopped = stop.limit
    return Reduction(
        start=word,
        reached=system._decode(codes),
        steps=count,
        derivation=Derivation(word, tuple(steps)) if with_derivation else None,
        stopped=stopped,
    )


def _leftmost_steps(system: PatternSystem, word: list[int]) -> Iterator[Step]:
    """Rewrites `word` in place. Cycles are found by Brent's method, which keeps one old word."""
    usable = [number for number, rule in enumerate(system.rules) if rule.right is not None]
    matcher = _native.Matcher([system._left_sides[rule] for rule in usable], system.empty)
    earlier, count = list(word), 0
    while found := matcher.find(word):
        rule, bounds = usable[found[0]], found[1]
        values = values_at(system._left_sides[rule], word, bounds)
        right = system._encode(system.rules[rule].right or ())
        growth = sum(len(values[x]) if x < 0 else 1 for x in right) - (bounds[-1] - bounds[0])
        if len(word) + growth > MAX_WORD_LENGTH:
            raise LimitReached(Limit.LENGTH)
        step = _step(system, rule, bounds[0], values)
        word[bounds[0] : bounds[-1]] = system._encode(step.inserted)
        yield step
        if word == earlier:
            raise LimitReached(Limit.CYCLE)
        count += 1
        if count.bit_count() == 1:
            earlier = list(word)
        report(f"{count:,} steps")
        checkpoint()


def _refuse_if_reducible(system: PatternSystem, word: Word) -> None:
    if match := first_match(system, word):
        pattern = abbreviate(system.rules[match.rule].left)
        raise InputError(
            f"{abbreviate(word)} is reducible, but only by {pattern}, which has no right side",
            f"Give it one: {pattern} -> …",
        )


def _step(system: PatternSystem, rule: int, at: int, values: Values) -> Step:
    left, right = system.rules[rule]
    substitution = named(system, values)
    return Step(rule, at, substitution.apply(left), substitution.apply(right or ()), substitution)


def _instances_at(pattern: Codes, word: Codes, start: int, empty: bool) -> Iterator[Values]:
    pending: list[tuple[int, int, Values]] = [(0, start, {})]
    while pending:
        checkpoint()
        first, at, values = pending.pop()
        for i in range(first, len(pattern)):
            symbol = pattern[i]
            if symbol < 0 and symbol not in values:
                for end in range(len(word), at - empty, -1):
                    checkpoint()
                    pending.append((i + 1, end, {**values, symbol: word[at:end]}))
                break
            expected = values.get(symbol, (symbol,))
            if word[at : at + len(expected)] != expected:
                break
            at += len(expected)
        else:
            yield values
