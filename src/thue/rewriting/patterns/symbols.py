"""Patterns as the kernels see them: letters are 0, 1, ..., and variables are negative.

>>> substitute((0, ~0, ~1, ~0), {~0: (1, 1)})
(0, 1, 1, -2, 1, 1)
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence

from thue.core.words import Codes

Values = dict[int, Codes]


def variables_of(pattern: Codes) -> list[int]:
    return list(dict.fromkeys(symbol for symbol in pattern if symbol < 0))


def repeated_variables(pattern: Codes) -> set[int]:
    return {symbol for symbol, count in Counter(pattern).items() if symbol < 0 and count > 1}


def is_linear(pattern: Codes) -> bool:
    variables = [symbol for symbol in pattern if symbol < 0]
    return len(variables) == len(set(variables))


def linearised(pattern: Codes) -> Codes:
    """A fresh variable for each occurrence: more instances, and all of the old ones."""
    return tuple([symbol if symbol >= 0 else ~i for i, symbol in enumerate(pattern)])


def substitute(pattern: Codes, values: Mapping[int, Codes]) -> Codes:
    return tuple([code for symbol in pattern for code in values.get(symbol, (symbol,))])


def values_at(pattern: Codes, word: Sequence[int], bounds: Sequence[int]) -> Values:
    """`bounds[i]` is where the pattern's symbol i begins in the word."""
    return {x: tuple(word[bounds[i] : bounds[i + 1]]) for i, x in enumerate(pattern) if x < 0}
