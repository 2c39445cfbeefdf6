"""Runs the check for a saved answer, and says what came of it.

>>> import thue
>>> print(thue.verify(thue.parse("a -> b a").terminating()))
YES
The answer is established.
Checked: a word rewrites to one that contains it
"""

from __future__ import annotations

import os
from dataclasses import dataclass
from typing import Any

from thue.checker import analyses, classes, congruence, counting, ground, membership, reductions
from thue.checker.claims import Claims, OutOfReach, Rejected, require
from thue.checker.patterns import Patterns
from thue.checker.polynomials import Polynomials
from thue.checker.vectors import Vectors
from thue.checker.words import Words
from thue.core.answers import FORMAT, Answer, Json, Verdict
from thue.core.errors import InputError, LimitReached, Source
from thue.core.files import file_name, read_text
from thue.core.json_text import read_json
from thue.core.limits import checkpoint, limits, report

_MAX_FILE_BYTES = 2**31
_CONGRUENCES = Words, Vectors, Polynomials
_CHECKS: dict[str, tuple[Any, tuple[type, ...]]] = {
    "ground": (ground.ground, (Patterns,)),
    "automaton": (counting.automaton, (Patterns,)),
    "irreducible": (counting.irreducible, (Patterns,)),
    "scan": (counting.scan, (Patterns,)),
    "reduce": (reductions.reduce, (*_CONGRUENCES, Patterns)),
    "pairs": (reductions.pairs, _CONGRUENCES),
    "confluent": (analyses.confluent, (*_CONGRUENCES, Patterns)),
    "terminating": (analyses.terminating, (*_CONGRUENCES, Patterns)),
    "complete": (congruence.complete, _CONGRUENCES),
    "equal": (congruence.equal, _CONGRUENCES),
    "size": (congruence.size, _CONGRUENCES),
    "class": (classes.class_of, (Vectors,)),
    "cover": (classes.cover, (Vectors,)),
    "subword": (classes.subword, (Vectors,)),
    "contained": (classes.contained, (Vectors,)),
    "member": (membership.member, (membership.Semigroup,)),
    "classify": (membership.classify, (membership.Semigroup,)),
}
_KINDS = {
    "variables": Patterns,
    "commutative": Vectors,
    "over": Polynomials,
    "table": membership.Semigroup,
}
_ECHOED = "subject", "left", "right", "word"
_MALFORMED = LookupError, TypeError, ValueError, AttributeError, ArithmeticError


@dataclass(frozen=True, kw_only=True)
class Verification(Answer):
    """Yes if the answer is established, no if its evidence is false, and otherwise maybe."""

    checked: tuple[str, ...]
    unchecked: tuple[str, ...] = ()

    def _values(self) -> Json:
        return {**super()._values(), "checked": [*self.checked], "unchecked": [*self.unchecked]}

    def _evidence(self) -> list[str]:
        checked = [f"Checked: {claim}" for claim in self.checked]
        return checked + [f"Not checked: {claim}" for claim in self.unchecked]


def verify(
    answer: Any, *, time: float | None = None, memory: int | str | None = None
) -> Verification:
    """Checks an answer, its JSON as a dict, or the file in which that was saved."""
    claims = ["the answer can be read"]
    verdict, reason, stopped = Verdict.YES, "the answer is established", None
    try:
        with limits(time, memory):
            checkpoint()
            saved = _saved(answer)
            try:
                for claim in _claims(saved):
                    claims.append(claim)
                    report(claim)
                    checkpoint()
            except _MALFORMED as error:
                raise Rejected(
                    f"the evidence is malformed ({type(error).__name__}: {error})"
                ) from None
            except RecursionError:
                raise OutOfReach("the evidence is nested too deeply") from None
    except Rejected as fault:
        verdict, reason = Verdict.NO, f'the claim "{claims[-1]}" fails: {fault}'
    except (OutOfReach, LimitReached) as obstacle:
        verdict, reason = Verdict.MAYBE, f"the answer is not established, since {obstacle}"
        stopped = getattr(obstacle, "limit", None)
    unchecked = (
        () if verdict is Verdict.YES else (claims.pop(), "whatever the answer claims beyond that")
    )
    checked = tuple(dict.fromkeys(claims[1:]))
    return Verification(
        verdict=verdict, reason=reason, checked=checked, unchecked=unchecked, stopped=stopped
    )


def _saved(answer: Any) -> Json:
    name = None
    if isinstance(answer, str | os.PathLike):
        name = file_name(answer)
        answer = read_json(Source.of(read_text(name, _MAX_FILE_BYTES), name))
    elif hasattr(answer, "to_json"):
        answer = answer.to_json()
    if not isinstance(answer, dict) or "format" not in answer:
        raise InputError("this is not a saved answer", "Save one with --json.", name)
    if answer["format"] != FORMAT:
        raise InputError(
            f"the answer has the unknown format {answer['format']!r}", "Upgrade thue.", name
        )
    if "problem" not in answer and not answer.get("stopped"):
        raise InputError("this reply answers no question", "Save an answer with --json.", name)
    return answer


def _claims(answer: Json) -> Claims:
    if answer.get("answer") == "maybe" or (answer.get("stopped") and "answer" not in answer):
        yield "the question is decided"
        raise OutOfReach("it leaves the question open")
    problem = answer["problem"]
    check, kinds = _CHECKS[problem["question"]]
    plain = Words if Words in kinds else Patterns
    kind = next((kind for key, kind in _KINDS.items() if key in problem["system"]), plain)
    require(kind in kinds, "the question does not apply to this kind of system")
    for key in _ECHOED:
        require(key not in answer or answer[key] == problem[key], f"its {key} is not the problem's")
    yield from check(kind(problem["system"]), problem, answer)
