"""Subpower membership: chooses a method from the semigroup's structure."""

from __future__ import annotations

import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from thue.core.answers import Drawable, Json, Verdict, counted
from thue.core.errors import InputError, LimitReached
from thue.core.limits import checkpoint, limits, paced
from thue.semigroups import methods, tables
from thue.semigroups.answers import Classification, Membership
from thue.semigroups.classification import as_t2, is_nilpotent_extension
from thue.semigroups.finite import FiniteSemigroup
from thue.semigroups.programs import Program

_NO_GENERATORS = methods.Refusal("there are no generators")


@dataclass(frozen=True, init=False, repr=False)
class MembershipProblem(Drawable):
    """Is `target` a non-empty product of `generators`, coordinate by coordinate?"""

    semigroup: FiniteSemigroup
    generators: tuple[tuple[int, ...], ...]
    target: tuple[int, ...]

    def __init__(
        self, semigroup: FiniteSemigroup, generators: Sequence[Sequence[int]], target: Sequence[int]
    ) -> None:
        goal = tables.read_tuple(target, len(semigroup), "the target")
        given = tuple(
            tables.read_tuple(generator, len(semigroup), f"generator {i}", len(goal))
            for i, generator in enumerate(tables.read_list(generators, "the generators"))
        )
        vars(self).update(semigroup=semigroup, generators=given, target=goal)

    def member(
        self, *, method: str = "auto", time: float | None = None, memory: int | str | None = None
    ) -> Membership:
        """With `method="closure"`, by listing products whatever the semigroup."""
        if method not in ("auto", "closure"):
            raise InputError(f"unknown method {method!r}", "Choose auto or closure.")
        return self._answer(method, time, memory)._posed("member", self)

    def classify(
        self, *, time: float | None = None, memory: int | str | None = None
    ) -> Classification:
        """That of the semigroup."""
        return self.semigroup.classify(time=time, memory=memory)

    def to_json(self) -> Json:
        tuples = {"generators": [list(g) for g in self.generators], "target": list(self.target)}
        return self.semigroup.to_json() | tuples

    def __str__(self) -> str:
        return json.dumps(self.to_json(), ensure_ascii=False)

    def __repr__(self) -> str:
        sizes = f"{counted(len(self.generators), 'generator')} of length {len(self.target):,}"
        return f"<MembershipProblem with {sizes}>"

    def _answer(self, method: str, time: float | None, memory: int | str | None) -> Membership:
        name = "closure"
        try:
            with limits(time, memory):
                checkpoint()
                problem = self._narrowed() if method == "auto" else self
                name, solve = problem._method() if method == "auto" else (name, methods.by_closure)
                program = Program(len(self.generators))
                outcome = solve(problem, program) if self.generators else _NO_GENERATORS
                if isinstance(outcome, methods.Refusal):
                    proof = {"method": name, "coordinates": outcome.coordinates}
                    return Membership(
                        verdict=Verdict.NO, reason=outcome.reason, method=name, proof=proof
                    )
                steps, item = program.for_item(outcome)
                self._check(steps, item)
        except LimitReached as stop:
            return Membership(
                verdict=Verdict.MAYBE, reason=str(stop), method=name, stopped=stop.limit
            )
        reason = (
            f"a program of {counted(len(steps), 'step')} gives the target"
            if steps
            else f"the target is generator {item}"
        )
        return Membership(verdict=Verdict.YES, reason=reason, method=name, program=steps, item=item)

    def _narrowed(self) -> MembershipProblem:
        """Over a hard semigroup, the entries may still generate an easy one."""
        entries = set(self.target).union(*self.generators)
        if self._method()[0] not in ("SAT", "closure") or len(entries) in (0, len(self.semigroup)):
            return self
        part, number = self.semigroup._restricted(entries)
        target, *generators = (
            [number[a] for a in values] for values in (self.target, *self.generators)
        )
        return MembershipProblem(part, generators, target)

    def _method(self) -> tuple[str, Callable[[MembershipProblem, Program], int | methods.Refusal]]:
        semigroup = self.semigroup
        if semigroup.is_group:
            return "strong generators", methods.in_clifford_ideal
        if semigroup.is_clifford:
            return "Clifford semigroup (Algorithm 3)", methods.in_clifford_ideal
        inside = all(map(semigroup._in_group, self.target))
        if is_nilpotent_extension(semigroup):
            # Outside the ideal, the closure dies out after fewer factors than the quotient's class.
            solve = methods.in_clifford_ideal if inside else methods.by_closure
            return "nilpotent extension (Algorithm 2)", solve
        if inside and all(map(semigroup._is_central, semigroup.idempotents)):
            return "target in a group (Algorithm 3)", methods.in_clifford_ideal
        if as_t2(semigroup) or as_t2(semigroup._dual):
            return "T_2 (Algorithm 1)", methods.over_t2
        if semigroup.is_commutative:
            return "SAT", methods.by_sat
        return "closure", methods.by_closure

    def _check(self, steps: Sequence[tuple[int, int]], item: int) -> None:
        """On a few coordinates: all would take longer than finding the program."""
        table, stride = self.semigroup.table, 1 + len(steps) * len(self.target) // 100_000
        for i in range(0, len(self.target), stride):
            values = [generator[i] for generator in self.generators]
            for left, right in paced(steps, 8192):
                values.append(table[values[left]][values[right]])
            if values[item] != self.target[i]:
                raise AssertionError("the program does not give the target")
