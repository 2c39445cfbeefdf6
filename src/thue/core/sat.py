"""A SAT solver that keeps to the limits.

>>> with Formula() as formula:
...     p, q = formula.variable(), formula.variable()
...     formula.add(p, q)
...     formula.add(-p)
...     formula.solve() == {q}
True
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import combinations, pairwise
from threading import current_thread, main_thread
from typing import Self

from pysat.solvers import Cadical195, Glucose42

from thue.core.limits import checkpoint

_PROPAGATIONS_BETWEEN_CHECKS = 300_000
_CONFLICTS_BETWEEN_CHECKS = 500


class Formula:
    """Variables are positive numbers, and their negations negative."""

    def __init__(self) -> None:
        # CaDiCaL is the stronger, but in the main thread it would take over Ctrl-C.
        self._strong = current_thread() is not main_thread()
        self._solver = Cadical195() if self._strong else Glucose42()
        self._variables = self._clauses = 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._solver.delete()

    def variable(self) -> int:
        self._variables += 1
        return self._variables

    def unary(self, largest: int) -> list[int]:
        """A number up to `largest`: variable k says that it is more than k."""
        bits = [self.variable() for _ in range(largest)]
        self.extend([-higher, lower] for lower, higher in pairwise(bits))
        return bits

    def one_of(self, count: int) -> list[int]:
        """New variables, exactly one of which is true."""
        flags = [self.variable() for _ in range(count)]
        self.add(*flags)
        if count <= 6:
            self.extend([-a, -b] for a, b in combinations(flags, 2))
        else:
            more_than = self.unary(count - 1)
            self.extend([-flag, bit] for flag, bit in zip(flags[1:], more_than, strict=True))
            self.extend([-flag, -bit] for flag, bit in zip(flags, more_than, strict=False))
        return flags

    def extend(self, clauses: Iterable[Sequence[int]]) -> None:
        for clause in clauses:
            self.add(*clause)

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
            if self._strong:
                self._solver.conf_budget(_CONFLICTS_BETWEEN_CHECKS)
                found = self._solver.solve_limited(assumptions)
            else:
                self._solver.prop_budget(_PROPAGATIONS_BETWEEN_CHECKS)
                found = self._solver.solve_limited(assumptions, expect_interrupt=True)
            if found is not None:
                return {v for v in self._solver.get_model() or () if v > 0} if found else None
