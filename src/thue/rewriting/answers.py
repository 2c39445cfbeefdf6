"""The answers to the questions that every kind of system takes."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, Generic, Self, TypeVar

from thue.core.answers import Answer, Drawable, Json, Result, Verdict, counted, sentence
from thue.core.elements import as_json, element_text, number_text
from thue.core.errors import LimitReached
from thue.core.limits import limits, paced
from thue.core.words import Word, abbreviate, format_name
from thue.rewriting.derivations import Derivation, Element

if TYPE_CHECKING:
    from thue.automata.growth import Growth

AnySystem = TypeVar("AnySystem")

_MOST_AFTER_A_STOP = 5000
_MOST_WEIGHTS_SHOWN = 12


@dataclass(frozen=True)
class CriticalPair(Drawable, Generic[Element]):
    """Two ways to rewrite one `peak`, to `left` and to `right`.

    Each of `reductions` starts with one of those steps. They end alike if the pair is `joinable`,
    which is None where a bounded search could not tell.
    """

    reductions: tuple[Derivation[Element], Derivation[Element]]
    joinable: bool | None

    @property
    def peak(self) -> Element:
        return self.reductions[0].start

    @property
    def left(self) -> Element:
        return self._reduct(0)

    @property
    def right(self) -> Element:
        return self._reduct(1)

    def __str__(self) -> str:
        left, peak, right = (element_text(e, 60) for e in (self.left, self.peak, self.right))
        first, second = (reduction.steps[0].rule for reduction in self.reductions)
        ends = [element_text(reduction.end, 60) for reduction in self.reductions]
        outcome = {
            True: f"joins at {ends[0]}",
            False: f"does not join: {ends[0]} and {ends[1]}",
            None: "not known to join",
        }[self.joinable]
        return f"{left} <- {peak} -> {right}   rules {first} and {second}, {outcome}"

    def to_json(self) -> Json:
        sides = {"peak": self.peak, "left": self.left, "right": self.right}
        return {**as_json(sides), "joinable": self.joinable, "reductions": as_json(self.reductions)}

    def _reduct(self, side: int) -> Element:
        reduct: Element = self.reductions[side].steps[0].apply(self.peak)
        return reduct


@dataclass(frozen=True, kw_only=True)
class CriticalPairs(Result, Generic[Element]):
    """All the critical pairs, or if `stopped`, those found so far."""

    pairs: tuple[CriticalPair[Element], ...]

    def __str__(self) -> str:
        outcomes = [pair.joinable for pair in self.pairs]
        headline = f"{counted(len(outcomes), 'critical pair')}, {outcomes.count(True):,} joinable"
        if self.stopped:
            headline += f", and maybe more: {LimitReached(self.stopped)}"
        return "\n".join([headline, *map(str, paced(self.pairs, 64))])

    def _values(self) -> Json:
        return {"pairs": [pair.to_json() for pair in paced(self.pairs, 64)]}

    def _brief(self) -> Self:
        failing_first = sorted(self.pairs, key=lambda pair: pair.joinable is True)
        return replace(self, pairs=tuple(failing_first[:_MOST_AFTER_A_STOP]))


@dataclass(frozen=True, kw_only=True)
class Completion(Result, Generic[AnySystem]):
    """`system` is equivalent to the given one, and if `complete`, reduced and complete.

    `degree` is the bound that was asked for, if any. On request, `lemmas` derive the rules.
    """

    system: AnySystem
    complete: bool
    reason: str
    degree: int | None = None
    lemmas: tuple[Derivation[Any], ...] = field(default=(), repr=False)

    def resume(
        self,
        *,
        derivation: bool = False,
        time: float | None = None,
        memory: int | str | None = None,
    ) -> Completion[AnySystem]:
        """Goes on where a stopped run ended."""
        system: Any = self.system
        options = {} if self.degree is None else {"degree": self.degree}
        given = self._problem["system"] if self._problem else system
        with limits(time, memory):
            resumed: Completion[AnySystem] = given._solved(
                "complete", system.complete(**options), derivation
            )
        return resumed

    def __str__(self) -> str:
        """The system in the file syntax, after a comment that says what it is."""
        return f"// {sentence(self.reason)}\n{self.system}"

    def _values(self) -> Json:
        outcome = {"complete": self.complete, "degree": self.degree, "reason": self.reason}
        return {**as_json(self.system), **outcome, "lemmas": as_json(self.lemmas)}


@dataclass(frozen=True, kw_only=True)
class Equality(Answer, Generic[Element]):
    """Whether `left` and `right` are equal. A no has a `proof`, and a yes may have a derivation."""

    left: Element
    right: Element
    derivation: Derivation[Element] | None = None
    proof: Mapping[str, Any] | None = field(default=None, repr=False, hash=False)

    def _values(self) -> Json:
        known = {key: getattr(self, key) for key in ("left", "right", "derivation", "proof")}
        return super()._values() | {k: as_json(v) for k, v in known.items() if v is not None}

    def _evidence(self) -> list[str]:
        return [str(self.derivation)] if self.derivation else []

    def _yes(self, reason: str, derivation: Derivation[Element] | None = None) -> Self:
        return replace(self, verdict=Verdict.YES, reason=reason, derivation=derivation)

    def _by_weights(self, letters: Word, weights: Mapping[int, int], modulus: int) -> Self:
        named = {letters[letter]: weight for letter, weight in weights.items()}
        reason = f"with the weights {_weights_text(named)}, the words differ"
        reason += f" modulo {modulus}" * (modulus > 0) + ", which no relation changes"
        return self._no(reason, "letter count", weights=named, modulus=modulus)

    def _by_normal_forms(self, complete: object, forms: Sequence[Element]) -> Self:
        shown = " and ".join(element_text(form, 40) for form in forms)
        reason = f"a complete system gives them the normal forms {shown}"
        return self._no(reason, "complete system", system=complete, normal_forms=forms)

    def _no(self, reason: str, method: str, **data: object) -> Self:
        return replace(self, verdict=Verdict.NO, reason=reason, proof={"method": method, **data})


@dataclass(frozen=True, kw_only=True)
class Size(Result, Generic[Element]):
    """The number of classes: an integer, `math.inf`, or None if undecided.

    `words`, `by_length` and `growth` are about the normal forms, and are there on request, as
    are the `lemmas` that derive the rules of the proof's complete system.
    """

    system: Any = field(repr=False)
    size: int | float | None
    reason: str
    proof: Mapping[str, Any] | None = field(default=None, repr=False, hash=False)
    words: tuple[Element, ...] = ()
    by_length: tuple[int, ...] = field(default=(), repr=False)
    growth: Growth | None = None
    lemmas: tuple[Derivation[Any], ...] = field(default=(), repr=False)

    def __str__(self) -> str:
        lines = ["MAYBE" if self.size is None else number_text(self.size), sentence(self.reason)]
        if self.by_length:
            lines.append(
                "By length, from 0: " + " ".join(map(number_text, paced(self.by_length, 8)))
            )
        if self.growth:
            lines.append(str(self.growth))
        return "\n".join([*lines, *map(element_text, paced(self.words))])

    def _values(self) -> Json:
        keys = "size", "reason", "proof", "words", "by_length", "growth", "lemmas"
        return {key: as_json(getattr(self, key)) for key in keys}

    def _brief(self) -> Self:
        return replace(
            self,
            words=self.words[:_MOST_AFTER_A_STOP],
            by_length=self.by_length[:_MOST_AFTER_A_STOP],
        )

    def _cut_short(self, stop: LimitReached) -> Self:
        reason = f"{self.reason}; for the normal forms, {stop}" if self.reason else str(stop)
        return replace(self, reason=reason, stopped=stop.limit)

    def _by_weights(self, letters: Word, subset: Iterable[int], weights: Mapping[int, int]) -> Self:
        named = {letters[letter]: weight for letter, weight in weights.items()}
        scope = tuple(letters[letter] for letter in subset)
        reason = (
            f"with the weights {_weights_text(named)}, no relation changes the weight of a word"
        )
        reason += f" over {abbreviate(scope)}" * (scope != letters)
        proof = {"method": "letter count", "letters": scope, "weights": named}
        return replace(self, size=math.inf, reason=reason, proof=proof)


def _weights_text(weights: Mapping[str, int]) -> str:
    shown = [f"{format_name(letter)} = {weight}" for letter, weight in weights.items()]
    return ", ".join(shown[:_MOST_WEIGHTS_SHOWN] + ["…"] * (len(shown) > _MOST_WEIGHTS_SHOWN))
