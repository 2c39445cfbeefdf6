"""Normal forms of plain words."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from thue import _native
from thue.core.errors import Limit, LimitReached
from thue.core.limits import MAX_WORD_LENGTH, checkpoint, limits, paced, report
from thue.core.words import Word
from thue.rewriting.derivations import Derivation, Reduction, Step

if TYPE_CHECKING:
    from thue.rewriting.strings.system import StringSystem

IRREDUCIBLE, PAUSED = 0, 1
FAILURES = {2: Limit.LENGTH, 3: Limit.CYCLE}
_EFFORT_BETWEEN_SAVES = 200_000


def reduce(
    system: StringSystem,
    word: Word,
    with_derivation: bool,
    time: float | None,
    memory: int | str | None,
    reducer: _native.Reducer | None = None,
) -> Reduction[Word]:
    codes: Sequence[int] = system._encode(word)
    steps: list[Step] = []
    count, status, stopped = 0, PAUSED, None
    try:
        with limits(time, memory):
            while status == PAUSED:
                checkpoint()
                effort = _EFFORT_BETWEEN_SAVES + (0 if with_derivation else 20 * len(codes))
                reached, status, made, trace = (reducer or system._reducer).reduce(
                    codes, effort, MAX_WORD_LENGTH, with_derivation
                )
                steps += as_steps(system, trace)
                codes, count = reached, count + made
                report(f"{count:,} steps")
            stopped = FAILURES.get(status)
    except LimitReached as stop:
        stopped = stop.limit
    return Reduction(
        start=word,
        reached=system._decode(codes),
        steps=count,
        derivation=Derivation(word, tuple(steps)) if with_derivation else None,
        stopped=stopped,
    )


def reduce_completely(
    system: StringSystem,
    word: Word,
    with_derivation: bool,
    time: float | None,
    memory: int | str | None,
) -> Reduction[Word]:
    """The derivation is by the system's own rules, like that of an equality."""
    from thue.rewriting.strings.equality import derive

    found = Reduction(start=word, reached=word, steps=0)
    try:
        with limits(time, memory):
            found = reduce(system, word, False, None, None, system._engine.complete().reducer)
            if with_derivation and not found.stopped:
                found = replace(found, derivation=derive(system, word, found.reached))
    except LimitReached as stop:
        return replace(found, stopped=stop.limit)
    return replace(found, canonical=not found.stopped)


def as_steps(system: StringSystem, trace: Iterable[tuple[int, int]]) -> list[Step]:
    """From a kernel's pairs of rule and position."""
    rules = system.rules
    return [Step(rule, at, rules[rule].left, rules[rule].right or ()) for rule, at in paced(trace)]
