"""The subword problem, and containment of classes."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import islice
from typing import TYPE_CHECKING

from thue.core.answers import Json, Verdict
from thue.core.limits import paced
from thue.core.words import Word
from thue.rewriting.commutative import classes, papers
from thue.rewriting.commutative.answers import Witnessed
from thue.rewriting.commutative.congruence import derive, run
from thue.rewriting.commutative.words import CommutativeWord, Vector, plus

if TYPE_CHECKING:
    from thue.rewriting.commutative.system import CommutativeSystem

_EFFORT_TO_LIST = 100_000
_NEAR_MEMBERS = 2000


def subword(
    system: CommutativeSystem,
    word: CommutativeWord,
    part: CommutativeWord,
    more: Word,
    at_least: Word,
    by_paper: bool,
) -> Witnessed:
    """A small finite class is simply listed. Otherwise the paper's reduction is the best known."""
    vector, free = system._encode(word), {system._code_of[a] for a in more + at_least}
    least = tuple(part.get(a, 0) + (a in more) for a in system.letters)
    search = classes.Search(system, vector)
    if not by_paper and search.run(_EFFORT_TO_LIST) and not search.unbounded:
        fitting = (
            member
            for member in search.order
            if all(
                n == m or (n > m and i in free)
                for i, (n, m) in enumerate(zip(member, least, strict=True))
            )
        )
        found = min(fitting, key=lambda member: member[::-1], default=None)
    else:
        found = papers.least_extension(system, vector, least, free)
    if found is None:
        return Witnessed(verdict=Verdict.NO, reason=f"no word of the class of {word} has that form")
    result = system._decode(found)
    reason = f"the least such word of the class of {word} is {result}"
    return Witnessed(
        verdict=Verdict.YES, reason=reason, result=result, derivation=derive(system, word, result)
    )


def contained(
    ours: CommutativeSystem,
    word: CommutativeWord,
    theirs: CommutativeSystem,
    other: CommutativeWord,
    both_ways: bool,
) -> Witnessed:
    questions = [(ours, word, theirs, other, "first"), (theirs, other, ours, word, "second")]
    forms = []
    for inner, start, outer, goal, which in questions[: 1 + both_ways]:
        if isinstance(found := _outsider(inner, start, outer, goal), CommutativeWord):
            return Witnessed(
                verdict=Verdict.NO,
                reason=f"the word {found} lies in the {which} class only",
                witness=found,
                derivation=derive(inner, start, found),
                proof={"method": "witness", "class": which},
            )
        forms.append(found)
    reason = "the classes are equal" if both_ways else "the first class lies in the second"
    return Witnessed(
        verdict=Verdict.YES, reason=reason, proof={"method": "containment", "classes": forms}
    )


def _outsider(
    inner: CommutativeSystem, word: CommutativeWord, outer: CommutativeSystem, goal: CommutativeWord
) -> CommutativeWord | Json | None:
    """Else the inner class as a semilinear set; or None, if the outer system has its relations.

    It is enough to try the minimal members, and the word times each minimal period.
    """
    run(outer._engine)

    def equal_outside(u: CommutativeWord, v: CommutativeWord) -> bool:
        foreign = [{a: n for a, n in w.items() if a not in outer._code_of} for w in (u, v)]
        vectors = [tuple(w.get(a, 0) for a in outer.letters) for w in (u, v)]
        return foreign[0] == foreign[1] and outer._engine.join(*vectors) is not None

    def first_outside(members: Iterable[Vector]) -> CommutativeWord | None:
        words = map(inner._decode, paced(members, 1))
        return next((member for member in words if not equal_outside(member, goal)), None)

    if equal_outside(word, goal) and all(equal_outside(*sides) for sides in paced(inner._sides)):
        return None
    vector = inner._encode(word)
    if (found := first_outside(islice(classes.members(inner, vector), _NEAR_MEMBERS))) is not None:
        return found
    least, periods = classes.semilinear(inner, classes.Search(inner, vector), vector)
    if (found := first_outside([*least, *(plus(vector, p) for p in periods)])) is not None:
        return found
    return {"minimal": inner._sorted(least), "periods": inner._sorted(periods)}
