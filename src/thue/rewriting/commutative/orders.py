"""Term orders.

>>> order = read_term_order("matrix [[1, 0]]", "xy", "xy")
>>> order.key((1, 0)) > order.key((0, 5))
True
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from operator import mul
from typing import Any, NamedTuple

from thue.core.answers import counted
from thue.core.errors import error_in
from thue.core.words import quote
from thue.rewriting.commutative.words import Sparse, Vector

_MOST_DIGITS = 18
_ROW = r"\[([^][]*)\]"


class TermOrder(NamedTuple):
    """Columns go from the least letter up."""

    name: str = "degrevlex"
    rows: tuple[Vector, ...] = ()

    def __str__(self) -> str:
        return f"matrix {[list(row) for row in self.rows]}" if self.name == "matrix" else self.name

    def key(self, word: Vector) -> Any:
        if self.name in ("lex", "deglex"):
            return sum(word) * (self.name == "deglex"), word[::-1]
        return [sum(map(mul, row, word)) for row in self.rows], sum(word), [-n for n in word]

    def decreases(self, gains: Sparse) -> bool:
        """Whether a word gets less by that change. The cost is not that of all the letters."""
        if not gains:
            return False
        sums = [sum(row[letter] * gain for letter, gain in gains) for row in self.rows]
        sums += [sum(gain for _, gain in gains)] * (self.name != "lex")
        sums.append(gains[-1][1] if self.name in ("lex", "deglex") else -gains[0][1])
        return next(filter(None, sums)) < 0

    def for_kernel(self, letters: int) -> tuple[Sequence[Vector], bool]:
        """Rows of weights, and whether lex breaks their ties."""
        rows = [(1,) * letters] if self.name == "deglex" else self.rows
        return rows, self.name in ("lex", "deglex")


def read_term_order(text: str, letters: Sequence[str], written: Sequence[str]) -> TermOrder:
    """`letters` are increasing; the columns in `text` follow the letters as `written`."""
    plain = re.sub(r"\s", "", str(text).lower()).replace("−", "-")
    plain = {"grevlex": "degrevlex", "grlex": "deglex"}.get(plain, plain)  # SymPy's names.
    if plain in ("degrevlex", "deglex", "lex"):
        return TermOrder(plain)
    if not plain.startswith("matrix"):
        remedy = "For commutative words, choose degrevlex, deglex, lex or matrix."
        raise error_in(text, f"unknown order {text.strip()!r}", remedy)
    if not re.fullmatch(rf"matrix\[(?:{_ROW},?)*\]", plain):
        raise error_in(text, "a matrix is a list of rows", "Write it like matrix [[1, 0], [3, 5]].")
    rows = []
    for row in re.findall(_ROW, str(text).replace("−", "-").partition("[")[2]):
        if len(values := re.findall(r"[^\s,]+", row)) != len(letters):
            cause = (
                f"a row has {counted(len(values), 'weight')} for {counted(len(letters), 'letter')}"
            )
            raise error_in(text, cause, "Give one for each letter, as they are listed.")
        for value in values:
            if not re.fullmatch(f"[-+]?[0-9]{{1,{_MOST_DIGITS}}}", value):
                raise error_in(
                    text, f"{value} cannot be a weight", "Use whole numbers below 10^18."
                )
        weight_of = dict(zip(written, map(int, values), strict=True))
        rows.append(tuple(weight_of[letter] for letter in letters))
    for letter, column in zip(letters, zip(*rows, strict=True), strict=False):
        if next(filter(None, column), 0) < 0:
            cause = f"this is no well-order, since {quote(letter)} is less than the empty word"
            raise error_in(text, cause, "Make the first weight of each column positive.")
    return TermOrder("matrix", tuple(rows))
