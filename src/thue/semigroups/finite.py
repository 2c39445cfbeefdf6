"""A finite semigroup, given by its table. Its elements are 0, 1, ...

>>> semigroup = FiniteSemigroup([[0, 0, 0], [0, 0, 1], [0, 1, 2]], names=["0", "a", "1"])
>>> semigroup.classify().complexity
'NP-complete'
>>> semigroup.member([(1, 2), (2, 1)], (1, 1)).program
((0, 1),)
"""

from __future__ import annotations

import json
from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from thue.core.answers import Drawable, Json, counted
from thue.core.errors import InputError, LimitReached
from thue.core.graphs import components
from thue.core.limits import checkpoint, limits
from thue.core.words import format_word
from thue.rewriting.strings.system import StringSystem
from thue.semigroups import tables
from thue.semigroups.answers import (
    Classes,
    Classification,
    GreensRelations,
    Membership,
    SemigroupGraph,
    Semilattice,
)
from thue.semigroups.tables import Table


@dataclass(frozen=True, init=False, repr=False)
class FiniteSemigroup(Drawable):
    """`table[a][b]` is a times b. `names` are for pictures."""

    table: Table
    names: tuple[str, ...]

    def __init__(
        self, table: Sequence[Sequence[int]], *, names: Sequence[str] | None = None
    ) -> None:
        checked = tables.read_table(table)
        if names is None:
            names = [str(a) for a in range(len(checked))]
        if (
            not isinstance(names, list | tuple)
            or len(names) != len(checked)
            or not all(isinstance(n, str) for n in names)
        ):
            raise InputError(f"names must be a list of {counted(len(checked), 'string')}")
        vars(self).update(table=checked, names=tuple(names))

    @classmethod
    def from_transformations(cls, generators: Sequence[Sequence[int]]) -> FiniteSemigroup:
        """Each lists the images of 0, 1, ... They compose from left to right."""
        given = tables.read_list(generators, "the transformations")
        points = len(tables.read_tuple(given[0], 2**62, "transformation 0")) if given else 0
        maps = [
            tables.read_tuple(f, points, f"transformation {i}", points) for i, f in enumerate(given)
        ]
        elements, table = tables.generate(maps, lambda f, g: tuple(map(g.__getitem__, f)))
        return cls._of(table, [("" if points <= 10 else " ").join(map(str, f)) for f in elements])

    @classmethod
    def from_system(
        cls, system: StringSystem, *, time: float | None = None, memory: int | str | None = None
    ) -> FiniteSemigroup:
        """The monoid that the system presents. Element 0 is 1, and names are normal forms."""
        if not isinstance(system, StringSystem):
            raise InputError(f"a {type(system).__name__} is not a StringSystem")
        with limits(time, memory):
            if (found := system.size()).stopped:
                raise LimitReached(found.stopped)
            tables.check_size(found.size or 0)
            if (completion := system.complete()).stopped:
                raise LimitReached(completion.stopped)
            reduce = completion.system.reduce

            def times(u: tuple[str, ...], v: tuple[str, ...]) -> tuple[str, ...]:
                if (reduced := reduce(u + v)).stopped:
                    raise LimitReached(reduced.stopped)
                return reduced.reached

            elements, table = tables.generate(
                [(), *(times((), (a,)) for a in system.letters)], times
            )
        return cls._of(table, map(format_word, elements))

    def __len__(self) -> int:
        return len(self.table)

    @cached_property
    def idempotents(self) -> tuple[int, ...]:
        return tuple(a for a, row in enumerate(self.table) if row[a] == a)

    @cached_property
    def identity(self) -> int | None:
        same = tuple(range(len(self)))
        return next(
            (e for e in self.idempotents if self.table[e] == same == self._columns[e]), None
        )

    @cached_property
    def is_commutative(self) -> bool:
        return self.table == self._columns

    @cached_property
    def is_group(self) -> bool:
        return len(self.idempotents) == 1 and self.identity is not None

    @cached_property
    def is_clifford(self) -> bool:
        """Whether it is a semilattice of groups."""
        return all(map(self._is_central, self.idempotents)) and all(
            map(self._in_group, range(len(self)))
        )

    @cached_property
    def nilpotency(self) -> int | None:
        """The least d such that all products of d elements are equal; None if there is none."""
        products, length = set(range(len(self))), 1
        while len(products) > 1:
            checkpoint()
            longer = {self.table[a][g] for a in products for g in self._generators}
            if len(longer) == len(products):
                return None
            products, length = longer, length + 1
        return length

    @cached_property
    def green(self) -> GreensRelations:
        right, left = (
            {a: [row[g] for g in self._generators] for a, row in enumerate(rows)}
            for rows in (self.table, self._columns)
        )
        rows, columns, boxes = map(components, (right, left, {a: right[a] + left[a] for a in left}))
        places = [{a: i for i, part in enumerate(parts) for a in part} for parts in (rows, columns)]
        h: dict[Hashable, list[int]] = defaultdict(list)
        for a in range(len(self)):
            h[places[0][a], places[1][a]].append(a)
        return GreensRelations(*map(_sorted_classes, (rows, columns, h.values(), boxes)))

    def ideal(self, elements: Iterable[int]) -> tuple[int, ...]:
        """The least two-sided ideal that holds the elements."""
        reached = set(
            queue := list(tables.read_tuple(list(elements), len(self), "the list of elements"))
        )
        for a in queue:
            products = {p for g in self._generators for p in (self.table[a][g], self.table[g][a])}
            queue += products - reached
            reached |= products
        return tuple(sorted(reached))

    def rees_quotient(self, ideal: Iterable[int]) -> FiniteSemigroup:
        """The ideal becomes element 0, and the other elements follow in order."""
        members = set(ideal)
        if not members or set(self.ideal(members)) != members:
            raise InputError("these elements are not an ideal", "Use the method ideal to make one.")
        kept = [min(members), *(a for a in range(len(self)) if a not in members)]
        number = dict.fromkeys(members, 0) | {a: i for i, a in enumerate(kept)}
        table = tuple(tuple(number[self.table[a][b]] for b in kept) for a in kept)
        return FiniteSemigroup._of(table, ["0", *(self.names[a] for a in kept[1:])])

    def semilattice(self) -> Semilattice:
        """Of a Clifford semigroup."""
        if not self.is_clifford:
            raise InputError("this is not a Clifford semigroup")
        groups = {self._idempotent_power[group[0]]: group for group in self.green.H}
        below = {e: {f for f in groups if self.table[e][f] == f != e} for e in groups}
        covers = [
            (e, f)
            for e in groups
            for f in sorted(below[e].difference(*(below[g] for g in below[e])))
        ]
        return Semilattice(self, groups, tuple(covers))

    def cayley_graph(self, generators: Iterable[int] | None = None) -> SemigroupGraph:
        """To be drawn. By default, for a small generating set."""
        chosen = self._generators if generators is None else list(generators)
        return SemigroupGraph(self, tables.read_tuple(chosen, len(self), "the list of generators"))

    def tractability_conditions(self) -> tuple[bool, bool, bool, bool]:
        """The four equivalent conditions of the paper's Lemma 4.11, each checked by itself."""
        from thue.semigroups.classification import conditions

        return conditions(self)

    def classify(
        self, *, time: float | None = None, memory: int | str | None = None
    ) -> Classification:
        """The complexity of subpower membership, where the paper's theorems decide it."""
        from thue.semigroups.classification import classify

        try:
            with limits(time, memory):
                checkpoint()
                found = classify(self)
        except LimitReached as stop:
            found = Classification(complexity=None, reason=str(stop), stopped=stop.limit)
        return found._posed("classify", self)

    def member(
        self,
        generators: Sequence[Sequence[int]],
        target: Sequence[int],
        *,
        method: str = "auto",
        time: float | None = None,
        memory: int | str | None = None,
    ) -> Membership:
        """Is the target a non-empty product of the generators, coordinate by coordinate?"""
        from thue.semigroups.problems import MembershipProblem

        return MembershipProblem(self, generators, target).member(
            method=method, time=time, memory=memory
        )

    def to_json(self) -> Json:
        return {"names": list(self.names), "table": [list(row) for row in self.table]}

    def __str__(self) -> str:
        return json.dumps(self.to_json(), ensure_ascii=False)

    def __repr__(self) -> str:
        return f"<FiniteSemigroup with {counted(len(self), 'element')}>"

    def __getstate__(self) -> dict[str, Any]:
        return {"table": self.table, "names": self.names}

    @classmethod
    def _of(cls, table: Table, names: Iterable[str]) -> FiniteSemigroup:
        """From a table that is known to be associative."""
        semigroup = object.__new__(cls)
        vars(semigroup).update(table=table, names=tuple(names))
        return semigroup

    def _restricted(self, elements: Iterable[int]) -> tuple[FiniteSemigroup, dict[int, int]]:
        """What they generate, and the new numbers of its elements."""
        members, table = tables.generate(sorted(elements), lambda a, b: self.table[a][b])
        part = FiniteSemigroup._of(table, (self.names[a] for a in members))
        return part, {a: i for i, a in enumerate(members)}

    def _is_central(self, a: int) -> bool:
        return self.table[a] == self._columns[a]

    def _in_group(self, a: int) -> bool:
        return self.table[a][self._idempotent_power[a]] == a

    def _powers(self, a: int) -> list[int]:
        """a, a^2, ..., each once."""
        powers, power = dict[int, None](), a
        while power not in powers:
            powers[power], power = None, self.table[power][a]
        return list(powers)

    @cached_property
    def _columns(self) -> Table:
        return tuple(zip(*self.table, strict=True))

    @cached_property
    def _generators(self) -> list[int]:
        return tables.generating_set(self.table)

    @cached_property
    def _idempotent_power(self) -> list[int]:
        found: dict[int, int] = {}
        for a in range(len(self)):
            if a not in found:
                powers = self._powers(a)
                found |= dict.fromkeys(powers, next(e for e in powers if self.table[e][e] == e))
        return [found[a] for a in range(len(self))]

    @cached_property
    def _dual(self) -> FiniteSemigroup:
        return FiniteSemigroup._of(self._columns, self.names)


def _sorted_classes(classes: Iterable[Iterable[int]]) -> Classes:
    return tuple(sorted(tuple(sorted(members)) for members in classes))
