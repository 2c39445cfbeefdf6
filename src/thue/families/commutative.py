"""Mayr and Meyer, "The complexity of the word problems for commutative semigroups and polynomial
ideals".

>>> mayr_meyer(1).equal("s_1 c1_1", "f_1 c1_1 b1_1^4").verdict
<Verdict.YES: 'yes'>
"""

from __future__ import annotations

import re

from thue.core.errors import natural_number
from thue.rewriting.commutative.system import CommutativeSystem

_LETTERS = "s f c1 c2 c3 c4 b1 b2 b3 b4"
# Capitals are of a level, and small letters of the level below.
_LEVEL = (
    "S = Q1 s c1",
    "Q1 f c1 b1 = Q2 s c2",
    "Q2 f c2 = Q3 f c3",
    "Q3 s c3 b1 = Q2 s c2 b4",
    "Q3 s c3 = Q4 f c4 b4",
    "Q4 s c4 = F",
    *(f"Q2 C{i} f b2 = Q2 C{i} B{i} f b3" for i in range(1, 5)),
)


def mayr_meyer(n: int) -> CommutativeSystem:
    """With 10 n + 4 short relations, s_n c1_n equals f_n c1_n b1_n^e for e = 2^(2^n) only."""

    def at(level: int, text: str) -> str:
        return re.sub(
            r"[A-Za-z]\d?", lambda name: f"{name[0].lower()}_{level - name[0].islower()}", text
        )

    levels = range(1, natural_number(n, "n") + 1)
    letters = [at(1, _LETTERS), *(at(level, f"{_LETTERS} q1 q2 q3 q4".upper()) for level in levels)]
    relations = [at(1, f"s c{i} = f c{i} b{i}^2") for i in range(1, 5)]
    relations += [at(level, relation) for level in levels for relation in _LEVEL]
    return CommutativeSystem(relations, letters=" ".join(letters))
