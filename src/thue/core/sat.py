"""A SAT solver that keeps to the limits.

>>> with Formula() as formula:
...     p, q = formula.variable(), formula.variable()
...     formula.add(p, q)
...     formula.add(-p)
...     formula.solve() == {q}
True
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Self

from pysat.solvers import Glucose42

from thue.core.limits import checkpoint

_PROPAGATIONS_BETWEEN_CHECKS = 300_000


class Formula:
    """Variables are positive numbers, and their negations negative."""

    def __init__(self) -> None:
        self._solver = Glucose42()
        self._variables = self._clauses = 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._solver.delete()

    def variable(self) -> int:
        self._variables += 1
        return self._variables

    def add(self, *literals: int) -> None:
        """Demands one of the literals."""
        self._solver.add_clause(literals)
        self._clauses += 1
        if not self._clauses % 4096:
            checkpoint()

    def solve(self, assumptions: Sequence[int] = ()) -> set[int] | None:
        """The true variables of a model, or None if there is none."""
        while True:
            checkpoint()
            self._solver.prop_budget(_PROPAGATIONS_BETWEEN_CHECKS)
            # Without this flag the solver takes over Ctrl-C, and holds the interpreter's lock.
            found = self._solver.solve_limited(assumptions, expect_interrupt=True)
            if found is not None:
                return {v for v in self._solver.get_model() or () if v > 0} if found else None
