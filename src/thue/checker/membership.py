"""Checks of subpower membership, and of its complexity."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import reduce
from itertools import permutations, product
from operator import getitem

from thue.checker.claims import Claims, OutOfReach, item, listed, natural, require, said_yes
from thue.core.answers import Json
from thue.core.limits import checkpoint, paced

Tuple = tuple[int, ...]

_T2 = (0, 1), (1, 0), (0, 0), (1, 1)
_T3_GENERATORS = (1, 2, 0), (1, 0, 2), (0, 0, 2)


class Semigroup:
    def __init__(self, system: Json) -> None:
        self.elements = range(len(listed(system["table"])))
        self.table = [self.read(row, len(self.elements)) for row in system["table"]]
        self.idempotents = [e for e in self.elements if self.table[e][e] == e]

    def read(self, values: Sequence[int], length: int) -> Tuple:
        require(len(listed(values)) == length, "a tuple has the wrong length")
        return tuple([item(self.elements, value) for value in values])

    def check_associative(self) -> None:
        for row, b in paced(product(self.table, self.elements), 64):
            require(self.table[row[b]] == tuple(map(row.__getitem__, self.table[b])), "it is not")

    def times(self, u: Iterable[int], v: Iterable[int]) -> Tuple:
        return tuple(map(getitem, map(self.table.__getitem__, u), v))

    def closure(self, generators: Sequence[Tuple], allowed: Sequence[set[int]] = ()) -> set[Tuple]:
        """With `allowed`, of the products whose beginnings all keep to those values."""
        found, queue = set[Tuple](), list(generators)
        for element in queue:
            checkpoint()
            if element not in found and all(map(set.__contains__, allowed, element)):
                found.add(element)
                queue += {self.times(element, generator) for generator in generators} - found
        return found

    def identity_of(self, a: int) -> int:
        """Its idempotent power."""
        return next(e for (e,) in self.closure([(a,)]) if self.table[e][e] == e)

    def in_group(self, a: int) -> bool:
        return self.table[a][self.identity_of(a)] == a

    def is_central(self, a: int) -> bool:
        return all(self.table[a][b] == self.table[b][a] for b in self.elements)

    def acts_as(self, elements: Sequence[int], maps: Sequence[Tuple], size: int) -> bool:
        """Whether the elements generate a copy, of that size, of what the maps do, or its dual."""
        for way in 1, -1:
            pairs = set(queue := list(zip(elements, maps, strict=True)))
            for (a, f), (b, g) in ((u, v) for u in queue for v in queue[: len(maps)]):
                checkpoint()
                pair = (
                    getitem(self.table[(a, b)[::way][0]], (a, b)[::way][1]),
                    tuple(g[x] for x in f),
                )
                queue += {pair} - pairs
                pairs.add(pair)
            if len(pairs) == len(dict(pairs)) == size == len({f for _, f in pairs}):
                return True
        return False


def member(semigroup: Semigroup, problem: Json, answer: Json) -> Claims:
    yield "the table is associative"
    semigroup.check_associative()
    given = problem["system"]
    target = semigroup.read(given["target"], len(given["target"]))
    items = [semigroup.read(generator, len(target)) for generator in listed(given["generators"])]
    if said_yes(answer):
        yield "the program gives the target"
        for left, right in paced(listed(answer["program"]), 64):
            items.append(semigroup.times(item(items, left), item(items, right)))
        require(item(items, answer["item"]) == target, "it gives another tuple")
    elif all(map(semigroup.is_central, semigroup.idempotents)) and all(
        map(semigroup.in_group, set(target))
    ):
        yield "sifting in the target's group does not give the target"
        require(not _in_group(semigroup, items, target), "it does")
    else:
        yield "the target is not among the products that could lead to it"
        allowed = []
        for goal, column in zip(target, zip(*items, strict=True), strict=False):
            leading, size = {goal}, 0
            while size < (size := len(leading)):
                leading |= {
                    a
                    for a in semigroup.elements
                    if any(semigroup.table[a][g] in leading for g in set(column))
                }
            allowed.append(leading)
        require(target not in semigroup.closure(items, allowed), "it is")


def _in_group(semigroup: Semigroup, generators: list[Tuple], target: Tuple) -> bool:
    """Idempotents are central, so a product that is the target can be moved into its group.

    `levels[i]` has a member for each value at i of those that are trivial before i. They form a
    normal subgroup, so it is enough that products within a level sift, and conjugates.
    """
    times, identity = semigroup.times, [semigroup.identity_of(a) for a in semigroup.elements]
    one = tuple([identity[a] for a in target])
    usable = [g for g in generators if times([identity[a] for a in g], one) == one]
    if not usable or tuple([identity[a] for a in reduce(times, usable)]) != one:
        return False
    inverse = [
        next(b for (b,) in semigroup.closure([(a,)]) if semigroup.table[a][b] == identity[a])
        for a in semigroup.elements
    ]
    levels: list[dict[int, Tuple]] = [{} for _ in one]
    orders = Counter(identity[a] for a in semigroup.elements if semigroup.in_group(a))
    full_from = len(one)  # From this level on, every tuple is a member.

    def inverted(element: Tuple) -> Tuple:
        return tuple(map(inverse.__getitem__, element))

    def sifted(element: Tuple) -> tuple[int, Tuple]:
        checkpoint()
        for i, level in enumerate(levels[:full_from]):
            if element[i] != one[i]:
                if (entry := level.get(inverse[element[i]])) is None:
                    return i, element
                element = times(element, entry)
        return len(one), element

    given = [times(generator, one) for generator in usable]
    chosen: list[list[Tuple]] = [[] for _ in one]
    for element in (pending := list(given)):
        i, rest = sifted(element)
        if i < len(one):
            chosen[i].append(rest)
            for entry in (entries := [*levels[i].values(), rest]):
                levels[i].setdefault(entry[i], entry)
                for generator in chosen[i]:
                    pending.append(longer := times(entry, generator))
                    if longer[i] != one[i] and levels[i].setdefault(longer[i], longer) is longer:
                        entries.append(longer)
            pending += [rest, *(times(times(inverted(g), rest), g) for g in given)]
            while full_from and len(levels[full_from - 1]) + 1 == orders[one[full_from - 1]]:
                full_from -= 1
    return sifted(target)[0] == len(one)


def classify(semigroup: Semigroup, problem: Json, answer: Json) -> Claims:
    yield "the table is associative"
    semigroup.check_associative()
    complexity, table, witnesses = answer["complexity"], semigroup.table, answer["witnesses"]
    yield f"the semigroup meets the hypotheses for {complexity}"

    def is_hard(e: int, a: int) -> bool:
        return table[e][e] == e and table[e][a] == table[a][e] == a and not semigroup.in_group(a)

    if complexity == "P":
        is_t2 = len(table) == 4 and any(
            semigroup.acts_as(p, _T2, 4) for p in permutations(range(4))
        )
        is_extension = all(map(semigroup.is_central, semigroup.idempotents)) and not any(
            is_hard(e, a) for e in semigroup.idempotents for a in semigroup.elements
        )
        require(is_t2 or is_extension, "it does not")
    elif complexity in ("NP-hard", "NP-complete"):
        require(is_hard(natural(witnesses["e"][0]), natural(witnesses["a"][0])), "it does not")
        commutes = all(map(semigroup.is_central, semigroup.elements))
        require(commutes or complexity == "NP-hard", "it is not commutative")
    elif complexity == "PSPACE-complete":
        require(
            semigroup.acts_as(semigroup.read(witnesses["generators"], 3), _T3_GENERATORS, 27),
            "it does not",
        )
    else:
        raise OutOfReach("the answer gives no class")
