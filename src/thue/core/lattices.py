"""Integer combinations of sparse vectors, and weights that tell a vector apart from them all.

>>> Lattice([{0: 2, 1: -2}]).separating({0: 1, 1: -1})
({0: 1}, 2)
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from fractions import Fraction

from thue.core.limits import checkpoint

Vector = dict[int, int]
"""Without zeros."""


class Lattice:
    """Kept in echelon form. If that takes more than `effort` steps, it answers nothing."""

    def __init__(self, vectors: Iterable[Vector], effort: float = math.inf) -> None:
        self.effort_left = effort
        self.rows: dict[int, Vector] = {}  # By their first column.
        for vector in vectors:
            self.add(vector)
            if self.effort_left < 0:
                return

    def separating(self, vector: Vector) -> tuple[Vector, int] | None:
        """Weights and a modulus (or 0) that give 0 on the lattice, but not on `vector`."""
        while vector and self.effort_left >= 0:
            column = min(vector)
            if column not in self.rows:
                return self._weights(column, Fraction(1))[0], 0
            row = self.rows[column]
            if vector[column] % row[column]:
                weights, modulus = self._weights(column, Fraction(1, row[column]))
                return {i: w % modulus for i, w in weights.items() if w % modulus}, modulus
            vector = self._less(vector, vector[column] // row[column], row)
        return None

    def orthogonal(self, columns: Iterable[int]) -> Vector | None:
        """Weights, not all 0, that sum to 0 on the lattice, which lies within `columns`."""
        free = next((column for column in columns if column not in self.rows), None)
        return None if free is None or self.effort_left < 0 else self._weights(free, Fraction(1))[0]

    def add(self, vector: Vector) -> None:
        while vector and self.effort_left >= 0:
            column = min(vector)
            if (row := self.rows.setdefault(column, vector)) is vector:
                return
            if abs(vector[column]) < abs(row[column]):
                self.rows[column], row, vector = vector, vector, row
            vector = self._less(vector, vector[column] // row[column], row)

    def _less(self, vector: Vector, factor: int, row: Vector) -> Vector:
        checkpoint()
        result = dict(vector)
        for column, value in row.items():
            if entry := result.pop(column, 0) - factor * value:
                result[column] = entry
        self.effort_left -= 8 + sum(1 + entry.bit_length() // 256 for entry in result.values())
        return result

    def _weights(self, column: int, weight: Fraction) -> tuple[Vector, int]:
        """Gives the earlier rows weight 0, and clears the denominators."""
        weights = {column: weight}
        for first in sorted((first for first in self.rows if first < column), reverse=True):
            checkpoint()
            row = self.rows[first]
            if rest := sum(weights[i] * value for i, value in row.items() if i in weights):
                weights[first] = -Fraction(rest) / row[first]
        scale = math.lcm(*(value.denominator for value in weights.values()))
        return {i: int(weights[i] * scale) for i in sorted(weights)}, scale
