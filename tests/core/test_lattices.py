from itertools import product

from thue.core.lattices import Lattice


def sparse(vector):
    return {i: value for i, value in enumerate(vector) if value}


def test_a_vector_is_a_combination_or_is_told_apart(rng):
    for _ in range(300):
        rows = [[rng.randint(-3, 3) for _ in range(3)] for _ in range(rng.randint(0, 3))]
        factors = [rng.randint(-3, 3) for _ in rows]
        inside = [sum(f * row[i] for f, row in zip(factors, rows, strict=True)) for i in range(3)]
        lattice = Lattice(map(sparse, rows))
        assert lattice.separating(sparse(inside)) is None
        for vector in product([0, 1], repeat=3):
            if found := lattice.separating(sparse(vector)):
                weights, modulus = found
                sums = [sum(w * v[i] for i, w in weights.items()) for v in [vector, *rows]]
                assert [total % (modulus or 10**9) != 0 for total in sums] == [1] + [0] * len(rows)
            else:
                larger = Lattice(map(sparse, [vector, *rows]))
                assert all(lattice.separating(row) is None for row in larger.rows.values())


def test_out_of_effort_it_claims_nothing():
    lattice = Lattice([{0: 3, 1: 1}, {0: 2}], effort=0)
    assert lattice.separating({1: 2}) is lattice.orthogonal([0, 1]) is None
