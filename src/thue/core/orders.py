"""Well-orders on words that are compatible with concatenation.

>>> recursive = read_order("recursive", "ab", "ab")
>>> recursive.greater((1,), (0, 0, 0)), read_order("shortlex", "ab", "ab").greater((1,), (0, 0, 0))
(True, False)
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cmp_to_key
from typing import Any

from thue.core.answers import counted
from thue.core.errors import error_in
from thue.core.words import Codes

MAX_WEIGHT = 1_000_000_000
_PLAIN = ("shortlex", "recursive", "right-recursive")
_NUMBERED = {"weighted": "weight", "wreath": "level"}


@dataclass(frozen=True)
class Order:
    """`numbers` are the weights or levels of the letters, from the least letter up."""

    name: str = "shortlex"
    numbers: tuple[int, ...] = ()

    def __str__(self) -> str:
        return " ".join([self.name, *map(str, self.numbers)])

    def greater(self, left: Codes, right: Codes) -> bool:
        if self.name == "shortlex":
            return (len(left), left) > (len(right), right)
        if self.name == "weighted":
            return self._weighted_key(left) > self._weighted_key(right)
        if self.name == "right-recursive":
            left, right = left[::-1], right[::-1]
        return self._wreath_greater(left, right)

    def key(self, word: Codes) -> Any:
        """For sorting."""
        if self.name == "shortlex":
            return len(word), word
        if self.name == "weighted":
            return self._weighted_key(word)
        return cmp_to_key(self._compare)(word)

    def _compare(self, left: Codes, right: Codes) -> int:
        return self.greater(left, right) - self.greater(right, left)

    def _weighted_key(self, word: Codes) -> tuple[int, int, Codes]:
        # Counting the letters of weight 0 is what keeps b > a b > a a b > ... from happening.
        weights = [self.numbers[letter] for letter in word]
        return sum(weights), weights.count(0), word

    def _wreath_greater(self, left: Codes, right: Codes) -> bool:
        """Compares the letters of the top level by shortlex, then what lies between them."""
        level = self.numbers.__getitem__ if self.name == "wreath" else int
        while left != right:
            pairs = enumerate(zip(left, right, strict=False))
            common = next((i for i, (a, b) in pairs if a != b), min(len(left), len(right)))
            left, right = left[common:], right[common:]
            top = max(map(level, left + right))
            ours, theirs = ([a for a in word if level(a) == top] for word in (left, right))
            if ours != theirs:
                return (len(ours), ours) > (len(theirs), theirs)
            left, right = left[: left.index(ours[0])], right[: right.index(ours[0])]
        return False


def read_order(text: str, letters: Sequence[str], written: Sequence[str]) -> Order:
    """`letters` are increasing; the numbers in `text` follow the letters as `written`."""
    name, *values = re.findall(r"[^\s,]+", str(text).lower()) or [""]
    if name not in (*_PLAIN, *_NUMBERED):
        remedy = f"Choose one of {', '.join([*_PLAIN, *_NUMBERED])}."
        raise error_in(text, f"unknown order {name!r}", remedy)
    if name in _PLAIN:
        if values:
            raise error_in(text, f"the order {name} takes no numbers", "Remove them.")
        return Order(name)
    noun = _NUMBERED[name]
    if len(values) != len(letters):
        cause = f"{counted(len(values), noun)} for {counted(len(letters), 'letter')}"
        raise error_in(text, cause, f"Give one {noun} for each letter, as they are listed.")
    for value in values:
        if not re.fullmatch("[0-9]{1,10}", value) or int(value) > MAX_WEIGHT:
            remedy = f"Use whole numbers from 0 to {MAX_WEIGHT:,}."
            raise error_in(text, f"{value} cannot be a {noun}", remedy)
    number_of = dict(zip(written, map(int, values), strict=True))
    return Order(name, tuple(number_of[letter] for letter in letters))
