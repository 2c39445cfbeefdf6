"""Straight-line programs: the generators are items 0, 1, ..., and each step appends a product."""

from __future__ import annotations

from collections.abc import Iterable
from functools import reduce

from thue.core.limits import paced


class Program:
    def __init__(self, generators: int) -> None:
        self._generators = generators
        self._steps: list[tuple[int, int]] = []

    def times(self, left: int, right: int) -> int:
        self._steps.append((left, right))
        return self._generators + len(self._steps) - 1

    def product(self, items: Iterable[int]) -> int:
        """Of at least one."""
        return reduce(self.times, items)

    def power(self, item: int, exponent: int) -> int:
        result = item
        for digit in bin(exponent)[3:]:
            result = self.times(result, result)
            result = self.times(result, item) if digit == "1" else result
        return result

    def for_item(self, item: int) -> tuple[tuple[tuple[int, int], ...], int]:
        """Just the steps that it needs, and its number among them."""
        first, needed = self._generators, {item}
        for number in paced(range(item, first - 1, -1)):
            if number in needed:
                needed.update(self._steps[number - first])
        kept = sorted(number for number in needed if number >= first)
        place = dict(zip(kept, range(first, first + len(kept)), strict=True))
        steps = (self._steps[number - first] for number in paced(kept))
        return tuple((place.get(i, i), place.get(j, j)) for i, j in steps), place.get(item, item)
