"""Weights that make many sums positive and none negative, by linear programming.

HiGHS works in floating point, so its solution is rounded to fractions and then checked exactly.

>>> positive_weights([{0: 2, 1: -3}, {1: 1, 0: -1}, {2: 1, 0: -1}])
{2: 1}
"""

from __future__ import annotations

import math
from collections.abc import Hashable, Mapping, Sequence
from fractions import Fraction
from typing import Any, TypeVar

from thue.core.limits import checkpoint, paced, seconds_left

Key = TypeVar("Key", bound=Hashable)

_DENOMINATORS = (1, 6, 100, 10_000, 1_000_000)


def weigh(vector: Mapping[Key, int], weights: Mapping[Key, int]) -> int:
    return sum(weights.get(key, 0) * count for key, count in vector.items())


def positive_weights(
    vectors: Sequence[Mapping[Key, int]], side_conditions: Sequence[Mapping[Key, int]] = ()
) -> dict[Key, int] | None:
    """Natural numbers that give no vector a negative sum, and as many as possible a positive one.

    The side conditions only need to be at least 0.
    """
    rows = list({frozenset(v.items()): v for v in paced(vectors) if any(v.values())}.values())
    if not rows:
        return None
    keys = list(dict.fromkeys(key for row in [*rows, *side_conditions] for key in row))
    # Often all can be positive, and that program is far smaller.
    for all_positive in True, False:
        values = _solve(keys, rows, side_conditions, all_positive)
        for weights in _roundings(keys, values, all_positive) if values else ():
            sums = [weigh(row, weights) for row in paced([*rows, *side_conditions])]
            if min(sums) >= 0 and (all if all_positive else any)(sums[: len(rows)]):
                return weights
    return None


def _solve(
    keys: list[Key],
    rows: Sequence[Mapping[Key, int]],
    side_conditions: Sequence[Mapping[Key, int]],
    all_positive: bool,
) -> list[float] | None:
    import highspy

    column = {key: i for i, key in enumerate(keys)}
    slacks = 0 if all_positive else len(rows)
    starts, indices, entries = [0], list[int](), list[int]()
    for i, row in paced(enumerate([*rows, *side_conditions])):
        indices += [*map(column.__getitem__, row), *[len(keys) + i] * (i < slacks)]
        entries += [*row.values(), *[-1] * (i < slacks)]
        starts.append(len(indices))
    program: Any = highspy.HighsLp()
    program.num_col_, program.num_row_ = len(keys) + slacks, len(starts) - 1
    program.col_cost_ = [int(all_positive)] * len(keys) + [-1] * slacks
    program.col_lower_ = [0] * program.num_col_
    program.col_upper_ = [math.inf] * len(keys) + [1] * slacks
    program.row_lower_ = [int(all_positive)] * len(rows) + [0] * len(side_conditions)
    program.row_upper_ = [math.inf] * program.num_row_
    matrix = program.a_matrix_
    matrix.format_ = highspy.MatrixFormat.kRowwise
    matrix.start_, matrix.index_, matrix.value_ = starts, indices, entries
    solver = highspy.Highs()
    for option, value in (
        ("output_flag", False),
        ("threads", 1),
        ("time_limit", min(seconds_left(), 1e9) + 0.001),
    ):
        solver.setOptionValue(option, value)
    solver.passModel(program)
    solver.run()
    checkpoint()
    if solver.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        return None
    return list(solver.getSolution().col_value[: len(keys)])


def _roundings(keys: list[Key], values: list[float], has_room: bool) -> list[dict[Key, int]]:
    """Where every sum is at least 1, fine enough rounding keeps them positive."""
    found = []
    for denominator in _DENOMINATORS:
        if has_room:
            whole = [round(value * denominator) for value in values]
        else:
            fractions = [Fraction(value).limit_denominator(denominator) for value in values]
            scale = math.lcm(*(value.denominator for value in fractions))
            whole = [int(value * scale) for value in fractions]
        common = math.gcd(*whole)
        found.append({key: n // common for key, n in zip(keys, whole, strict=True) if n > 0})
    return found
