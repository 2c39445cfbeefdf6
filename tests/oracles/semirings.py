"""Polynomials are frozensets of (word, coefficient) here, and words are strings."""

from fractions import Fraction

import thue
from tests.oracles.strings import random_word

_A, _B, _I = ((0, 1), (0, 0)), ((0, 0), (1, 0)), ((1, 0), (0, 1))
COEFFICIENTS = {
    "N": [1, 1, 2, 3],
    "Z": [1, 1, -1, 2],
    "Q": [1, -1, 2, Fraction(1, 2)],
    "Z/6": [1, 1, 2, 3, 5],
    "GF(3)": [1, 2],
    "boolean": [1],
    "tropical": [0, 0, 1, 2],
    "max-plus": [0, 0, 1, -1],
    "matrices 2 Z": [_I, _I, _A, _B, ((2, 0), (0, 2))],
    "matrices 2 boolean": [_I, _A, _B],
}


def plain(polynomial):
    return frozenset(("".join(word), value) for word, value in polynomial.terms.items())


def total(over, terms):
    sums = {}
    for word, value in terms:
        sums[word] = over.add(sums.get(word, over.zero), value)
    return frozenset(term for term in sums.items() if term[1] != over.zero)


def as_given(polynomial):
    return {tuple(word): value for word, value in polynomial}


def random_polynomial(rng, name, most_terms=2, longest=3, least_terms=0):
    count = rng.randint(least_terms, most_terms)
    terms = [
        (random_word(rng, "xy", longest), rng.choice(COEFFICIENTS[name])) for _ in range(count)
    ]
    return total(thue.semiring(name), terms)


def random_system(rng, name, reduction="strong"):
    rules = []
    for _ in range(rng.randint(1, 3)):
        word = random_word(rng, "xy", 3, 1)
        right = random_polynomial(rng, name, 2, len(word) - (rng.random() < 0.4))
        times = rng.choice([1, 1, 2]) if (name, reduction) == ("N", "weak") else None
        if reduction == "strong":
            right = [term for term in right if term[0] != word]
        rules.append(({tuple(word): times or thue.semiring(name).one}, as_given(right)))
    return thue.SemiringSystem(rules, letters="x y", over=name, reduction=reduction)


def successors(system, polynomial):
    """Strong steps over any semiring; weak ones over N and the Booleans."""
    over, found = system.over, set()
    for left, right in system.rules:
        ((redex, times),) = plain(left)
        for word, value in polynomial:
            if system.reduction == "strong":
                splits = [(value, over.zero)]
            elif str(over) == "N":
                splits = [(r, value - r * times) for r in range(1, value // times + 1)]
            else:
                splits = [(1, 0), (1, 1)]
            others = [term for term in polynomial if term[0] != word]
            for at in (i for i in range(len(word)) if word.startswith(redex, i)):
                for factor, kept in splits:
                    inserted = [
                        (word[:at] + w + word[at + len(redex) :], over.multiply(factor, c))
                        for w, c in plain(right)
                    ]
                    found.add(total(over, [*others, (word, kept), *inserted]))
    return found


def graph_below(system, start, most=150):
    """Each descendant's successors, or None if there are too many."""
    graph, queue = {}, [start]
    for polynomial in queue:
        if polynomial not in graph:
            if len(graph) == most or sum(len(word) + 1 for word, _ in polynomial) > 60:
                return None
            if any(isinstance(value, int) and abs(value) > 30 for _, value in polynomial):
                return None
            graph[polynomial] = successors(system, polynomial)
            queue += graph[polynomial]
    return graph


def groebner_basis(system, degree):
    """Of homogeneous relations over a field: Gaussian elimination on all their multiples."""
    over, letters, rows = system.over, system.letters, {}
    layer = []
    for length in range(degree + 1):
        given = [dict(plain(left - right)) for left, right in system.rules]
        longer = [
            {a + w if before else w + a: c for w, c in row.items()}
            for row in layer
            for a in letters
            for before in (True, False)
        ]
        layer = []
        for row in [*longer, *(row for row in given if len(max(row)) == length)]:
            if row := _remainder(over, rows, row):
                inverse = over.inverse(row[max(row)])
                layer.append({w: over.multiply(inverse, c) for w, c in row.items()})
                rows[max(row)] = layer[-1]
    leads = [lead for lead in rows if not any(other in lead for other in rows if other != lead)]
    return {lead: frozenset(_remainder(over, rows, {lead: over.one}).items()) for lead in leads}


def _remainder(over, rows, row):
    while reducible := [word for word in row if word in rows]:
        factor = over.negate(row[max(reducible)])
        scaled = [(w, over.multiply(factor, c)) for w, c in rows[max(reducible)].items()]
        row = dict(total(over, [*row.items(), *scaled]))
    return row
