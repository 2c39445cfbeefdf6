"""Steps between polynomials, and the rules that make them.

Every step, weak or strong, forward or backward, has one shape: a multiple of a rule's left side is
a summand, and gives way to the same multiple of its right side.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, total_ordering
from heapq import heapify, heappop, heappush
from typing import TYPE_CHECKING, Any, NamedTuple

from thue import _native
from thue.core.answers import Json
from thue.core.errors import Limit, LimitReached
from thue.core.limits import MAX_WORD_LENGTH, checkpoint, paced
from thue.core.words import Word, abbreviate
from thue.rewriting.derivations import Derivation, step_json, step_name
from thue.semirings.polynomials import Polynomial, Terms, add_into, multiple

if TYPE_CHECKING:
    from thue.semirings.system import SemiringSystem


@dataclass(frozen=True)
class PolynomialStep:
    """`removed` is `coefficient` times `before`, one side of the rule, and `after`; `inserted` is
    the same with the other side. `kept` is what stays on the words of `removed`."""

    rule: int
    coefficient: Any
    before: Word
    after: Word
    removed: Polynomial
    inserted: Polynomial
    kept: Polynomial
    backward: bool = False
    lemma: bool = False

    def apply(self, polynomial: Polynomial) -> Polynomial:
        terms = self._rest(polynomial)
        add_into(terms, self.inserted._terms.items(), polynomial.over)
        return polynomial._like(terms)

    def __str__(self) -> str:
        place = f" after {abbreviate(self.before, 12)}" if self.before else ""
        return f"{step_name(self)} on {self.removed}{place}"

    def to_json(self) -> Json:
        return {
            **step_json(self),
            "coefficient": self.removed.over.format(self.coefficient),
            "before": list(self.before),
            "after": list(self.after),
            "kept": self.kept.to_json(),
        }

    def _rest(self, polynomial: Polynomial) -> Terms:
        removed = self.removed._terms
        return {w: c for w, c in polynomial._terms.items() if w not in removed} | self.kept._terms


def reversed_steps(start: Polynomial, steps: Iterable[PolynomialStep]) -> list[PolynomialStep]:
    """The way back to `start`."""
    back = []
    for step in steps:
        checkpoint()
        kept = start._like(
            {w: c for w, c in step._rest(start).items() if w in step.inserted._terms}
        )
        swapped = {"removed": step.inserted, "inserted": step.removed}
        back.append(replace(step, **swapped, kept=kept, backward=not step.backward))  # type: ignore[arg-type]
        start = step.apply(start)
    return back[::-1]


class Fact(NamedTuple):
    """A rule, an equation or a lemma, in the direction in which it is used."""

    left: Polynomial
    right: Polynomial
    number: int
    backward: bool = False
    lemma: bool = False

    @property
    def word(self) -> Word:
        """Of a left side with one term."""
        return next(iter(self.left._terms))

    @property
    def times(self) -> Any:
        return self.left._terms[self.word]

    def flipped(self) -> Fact:
        return Fact(self.right, self.left, self.number, not self.backward, self.lemma)

    def step(self, factor: Any, before: Word, after: Word, kept: Terms) -> PolynomialStep:
        like, over = self.left._like, self.left.over
        removed, inserted = (
            like(multiple(factor, before, side._terms, after, over))
            for side in (self.left, self.right)
        )
        return PolynomialStep(
            self.number,
            factor,
            before,
            after,
            removed,
            inserted,
            like(kept),
            self.backward,
            self.lemma,
        )

    def step_in_ring(
        self, factor: Any, polynomial: Polynomial, before: Word = (), after: Word = ()
    ) -> PolynomialStep:
        """With subtraction, anything is a summand."""
        step = self.step(factor, before, after, {})
        rest = (polynomial - step.removed)._terms
        return replace(
            step, kept=polynomial._like({w: rest[w] for w in step.removed._terms if w in rest})
        )


@total_ordering
class _Descending:
    __slots__ = ("key", "word")

    def __init__(self, key: Any, word: Word) -> None:
        self.key, self.word = key, word

    def __lt__(self, other: _Descending) -> bool:
        return bool(other.key < self.key)


class Rewriter:
    """Rules with one term on the left. A left coefficient n other than one is a whole number, and
    takes from a coefficient c the quotient c // n."""

    def __init__(self, system: SemiringSystem, rules: Sequence[Fact]) -> None:
        self.rules, self._over, self._key = rules, system.over, system._key
        self.lefts = [system._encode(rule.word) for rule in rules]
        self.index = _native.Redexes(len(system.letters), [(left, ()) for left in self.lefts])
        # Comparing sets of words as multisets is comparing them in descending order.
        rights = [sorted(map(self._key, rule.right._terms), reverse=True) for rule in rules]
        preferred = sorted(range(len(rules)), key=rights.__getitem__)
        self._rank, self._encode = {rule: i for i, rule in enumerate(preferred)}, system._encode
        self.redexes = cache(self._redexes)

    def step(
        self, word: Word, value: Any, rule: int, at: int, factor: Any = None
    ) -> PolynomialStep | None:
        """On the term `value * word`: by default as much of it as the rule can take."""
        fact, rest = self.rules[rule], self._over.zero
        if factor is None and fact.times == self._over.one:
            factor = value
        else:
            factor = value // fact.times if factor is None else factor
            if factor == 0 or (0 <= value < factor * fact.times):
                return None
            rest = value - factor * fact.times
        kept = {} if rest == self._over.zero else {word: rest}
        return fact.step(factor, word[:at], word[at + len(fact.word) :], kept)

    def is_irreducible(self, polynomial: Polynomial) -> bool:
        return not any(self._first_step(word, value) for word, value in polynomial._terms.items())

    def strategy(self, terms: Terms) -> Iterator[PolynomialStep]:
        """Rewrites in place, the greatest reducible term first. Cycles raise, as do long words."""
        heap = [_Descending(self._key(word), word) for word in terms]
        heapify(heap)
        earlier, count = dict(terms), 0
        while heap:
            checkpoint()
            word = heappop(heap).word
            if word not in terms or not (step := self._first_step(word, terms[word])):
                continue
            if max(map(len, step.inserted._terms), default=0) > MAX_WORD_LENGTH:
                raise LimitReached(Limit.LENGTH)
            del terms[word]
            terms.update(step.kept._terms)
            add_into(terms, step.inserted._terms.items(), self._over)
            yield step
            for changed in (*step.kept._terms, *step.inserted._terms):
                if self.redexes(changed):
                    heappush(heap, _Descending(self._key(changed), changed))
            if terms == earlier:
                raise LimitReached(Limit.CYCLE)
            if (count := count + 1).bit_count() == 1:
                earlier = dict(terms)

    def normalised(self, polynomial: Polynomial) -> tuple[Polynomial, list[PolynomialStep]]:
        """For rules that terminate."""
        terms = dict(polynomial._terms)
        steps = list(self.strategy(terms))
        return polynomial._like(terms), steps

    def join(self, left: Polynomial, right: Polynomial) -> Derivation[Polynomial] | None:
        (ours, there), (theirs, back) = self.normalised(left), self.normalised(right)
        return Derivation(left, (*there, *reversed_steps(right, back))) if ours == theirs else None

    def _redexes(self, word: Word) -> list[tuple[int, int]]:
        """The rules and positions that fit, in the order of the paper's section 5."""
        places = defaultdict(list)
        for rule, at in paced(self.index.of(self._encode(word))):
            places[rule].append(at)
        rules = sorted(places, key=self._rank.__getitem__)
        return [(rule, at) for rule in rules for at in paced(sorted(places[rule]))]

    def _first_step(self, word: Word, value: Any) -> PolynomialStep | None:
        steps = (self.step(word, value, rule, at) for rule, at in self.redexes(word))
        return next(filter(None, steps), None)
