from functools import cache
from itertools import product

from thue import FiniteSemigroup


def times(semigroup, u, v):
    return tuple(semigroup.table[a][b] for a, b in zip(u, v, strict=True))


def closure(semigroup, generators):
    found, queue = set(generators), list(set(generators))
    for u in queue:
        fresh = {times(semigroup, u, v) for v in generators} - found
        queue += fresh
        found |= fresh
    return found


def run_program(semigroup, generators, answer):
    items = list(generators)
    for i, j in answer.program:
        items.append(times(semigroup, items[i], items[j]))
    return items[answer.item]


def from_operation(elements, operation):
    return FiniteSemigroup([[elements.index(operation(a, b)) for b in elements] for a in elements])


def renumbered(rng, semigroup):
    order = rng.sample(range(len(semigroup)), len(semigroup))
    return from_operation(order, lambda a, b: semigroup.table[a][b])


def direct_product(first, second):
    pairs = list(product(range(len(first)), range(len(second))))
    return from_operation(pairs, lambda u, v: (first.table[u[0]][v[0]], second.table[u[1]][v[1]]))


@cache
def all_of_order(size):
    found = []
    for entries in product(range(size), repeat=size * size):
        table = [entries[i : i + size] for i in range(0, size * size, size)]
        triples = product(range(size), repeat=3)
        if all(table[table[a][b]][c] == table[a][table[b][c]] for a, b, c in triples):
            found.append(FiniteSemigroup(table))
    return found


def random_transformations(rng):
    points = rng.randint(2, 4)
    maps = [rng.choices(range(points), k=points) for _ in range(rng.randint(1, 2))]
    return FiniteSemigroup.from_transformations(maps)
