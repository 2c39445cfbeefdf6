"""Words are tuples of exponents here."""

from itertools import product

from thue import CommutativeSystem

LETTERS = "wxyz"


def word(system, vector):
    return dict(zip(system.letters, vector, strict=True))


def vector(system, word):
    return tuple(word.get(letter, 0) for letter in system.letters)


def random_vector(rng, letters, degree=3):
    chosen = rng.choices(range(letters), k=rng.randint(0, degree))
    return tuple(map(chosen.count, range(letters)))


def random_system(rng, letters=None, most=3, degree=3, order="degrevlex"):
    names = LETTERS[: letters or rng.randint(2, 4)]
    rules = [
        [dict(zip(names, random_vector(rng, len(names), degree), strict=True)) for _ in "lr"]
        for _ in range(rng.randint(1, most))
    ]
    return CommutativeSystem(rules, letters=list(names), order=order)


def divides(u, v):
    return all(a <= b for a, b in zip(u, v, strict=True))


def minimal(vectors):
    return {v for v in vectors if not any(divides(u, v) for u in vectors if u != v)}


def words_up_to(letters, degree):
    return [v for v in product(range(degree + 1), repeat=letters) if sum(v) <= degree]


def successors(system, start, ways=(1, -1)):
    found = set()
    for rule, way in product(system.rules, ways):
        left, right = (vector(system, side) for side in rule[::way])
        if divides(left, start):
            found.add(tuple(n - a + b for n, a, b in zip(start, left, right, strict=True)))
    return found


def explored(system, start, degree=12, ways=(1, -1)):
    """The graph of the words up to that degree that can be reached, and whether that is all."""
    graph, queue, whole = {}, [start], True
    for current in queue:
        if current not in graph:
            reached = successors(system, current, ways)
            graph[current] = {other for other in reached if sum(other) <= degree}
            whole &= graph[current] == reached
            queue += graph[current]
    return graph, whole


def replay(system, derivation):
    """The ends of a derivation, if each step can be made."""
    known = {False: list(system.rules), True: []}
    for chain in [*derivation.lemmas, derivation]:
        now = vector(system, chain.start)
        for step in chain.steps:
            sides = known[step.lemma][step.rule][:: -1 if step.backward else 1]
            left, right = (vector(system, side) for side in sides)
            assert divides(left, now)
            now = tuple(n + step.times * (b - a) for n, a, b in zip(now, left, right, strict=True))
            assert divides(right, now)
        known[True].append((chain.start, word(system, now)))
    return vector(system, derivation.start), now
