import math
from itertools import pairwise, product

import pytest

import thue
from thue.families import one_in_three_finiteness, one_in_three_ground

UNSOLVABLE = [(1, 2, 3), (1, 2, 4), (1, 3, 4), (2, 3, 4)]


def solvable(formula):
    return any(
        all(sum(values[v] for v in clause) == 1 for clause in formula)
        for values in product([0, 1], repeat=1 + max(map(max, formula)))
    )


def test_irreducible_instances_are_the_solutions(rng):
    formulas = [[rng.sample(range(5), 3) for _ in range(rng.randint(1, 5))] for _ in range(25)]
    for formula in [UNSOLVABLE, *formulas]:
        system, subject = one_in_three_ground(formula)
        answer = system.ground_reducible(subject)
        assert bool(answer) != solvable(formula)
        if not answer:
            word = answer.instance
            true = {name for value, name in pairwise(word) if value == "t"}
            assert all(sum(f"v{v}" in true for v in clause) == 1 for clause in formula)


@pytest.mark.parametrize("formula", [UNSOLVABLE, UNSOLVABLE[:3], [(1, 2, 3)], [(1, 1, 1)]])
def test_infinitely_many_words_are_irreducible_if_there_is_a_solution(formula):
    count = one_in_three_finiteness(formula).irreducible().count
    assert count is not None
    assert (count == math.inf) == solvable(formula)


@pytest.mark.parametrize("formula", [[], [(1, 2)], [(1, 2, -3)]])
def test_malformed_formulas_are_refused(formula):
    with pytest.raises(thue.InputError):
        one_in_three_ground(formula)
