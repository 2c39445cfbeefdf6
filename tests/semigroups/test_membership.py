from collections import Counter
from functools import reduce
from itertools import combinations, product

import pytest
from automata.fa.dfa import DFA

import thue
from tests.oracles import semigroups as slow
from thue import FiniteSemigroup, InputError, families

S3 = FiniteSemigroup.from_transformations([(1, 2, 0), (1, 0, 2)])
T2 = families.full_transformations(2)
Z4 = slow.from_operation(range(4), lambda a, b: (a + b) % 4)
NILPOTENT = slow.from_operation(
    ["a", "b", "ab", "ba", "0"], lambda u, v: u + v if u + v in ("ab", "ba") else "0"
)
RESIDUES = {n: slow.from_operation(range(n), lambda a, b, n=n: a * b % n) for n in (2, 8, 15)}
SEMIGROUPS = {
    "S3": (S3, "strong generators"),
    "Z4": (Z4, "strong generators"),
    "A4": (FiniteSemigroup.from_transformations([(1, 2, 0, 3), (1, 0, 3, 2)]), "strong generators"),
    "S3 with a semilattice": (slow.direct_product(S3, RESIDUES[2]), "Algorithm 3"),
    "residues 15": (RESIDUES[15], "Algorithm 3"),
    "nilpotent": (NILPOTENT, "Algorithm 2"),
    "nilpotent with a group": (slow.direct_product(NILPOTENT, S3), "Algorithm 2"),
    "monogenic": (FiniteSemigroup.from_transformations([(1, 2, 3, 4, 5, 3)]), "Algorithm 2"),
    "T2": (T2, "Algorithm 1"),
    "dual of T2": (slow.from_operation(range(4), lambda a, b: T2.table[b][a]), "Algorithm 1"),
    "residues 8": (RESIDUES[8], "SAT"),
    "T3": (families.full_transformations(3), "closure"),
}


def check_against_closure(rng, semigroup, longest):
    length, elements = rng.randint(1, longest), range(len(semigroup))
    generators = [tuple(rng.choices(elements, k=length)) for _ in range(rng.randint(1, 4))]
    members = slow.closure(semigroup, generators)
    member = rng.choice(sorted(members))
    near = list(member)
    near[rng.randrange(length)] = rng.choice(elements)
    for target, method in product([member, tuple(near)], ["closure", "auto"]):
        answer = semigroup.member(generators, target, method=method)
        assert bool(answer) == (target in members), (semigroup.table, generators, target)
        assert not answer or slow.run_program(semigroup, generators, answer) == target
    return answer.method


@pytest.mark.parametrize("name", SEMIGROUPS)
def test_each_method_agrees_with_plain_closure(rng, name):
    semigroup, method = SEMIGROUPS[name]
    longest = 6 if len(semigroup) < 6 else 3
    used = Counter(
        check_against_closure(rng, slow.renumbered(rng, semigroup), longest) for _ in range(60)
    )
    assert sum(count for name, count in used.items() if method in name) > 10


def test_every_semigroup_of_three_elements(rng):
    methods = {check_against_closure(rng, s, 5) for s in slow.all_of_order(3) for _ in range(4)}
    assert len(methods) >= 6


def test_the_cases_that_the_printed_algorithms_get_wrong():
    const0, identity, swap, const1 = range(4)
    assert not T2.member([(const0,)], (identity,))
    assert T2.member([(const0,)], (const0,))
    assert slow.run_program(
        T2, [(const0,), (swap,)], T2.member([(const0,), (swap,)], (const1,))
    ) == (const1,)
    assert not T2.member([(const0, const0), (identity, swap)], (const0, identity))
    assert not RESIDUES[2].member([(1, 0), (0, 1)], (1, 1))
    assert not RESIDUES[2].member([(1,)], (0,))
    assert not S3.member([], (S3.identity,))


@pytest.mark.parametrize("name", ["S3", "S3 with a semilattice", "nilpotent with a group", "T2"])
def test_polynomial_methods_take_many_coordinates(rng, name):
    semigroup = SEMIGROUPS[name][0]
    generators = [tuple(rng.choices(range(len(semigroup)), k=60)) for _ in range(8)]
    target = reduce(lambda u, v: slow.times(semigroup, u, v), rng.choices(generators, k=50))
    assert slow.run_program(semigroup, generators, semigroup.member(generators, target)) == target


def test_closure_keeps_to_the_memory_limit(rng):
    generators = [rng.choices(range(6), k=60) for _ in range(8)]
    answer = S3.member(generators, rng.choices(range(6), k=60), method="closure", memory="20M")
    assert answer.stopped == "memory"


def test_composition_reduces_to_t3_and_to_automata(rng):
    for _ in range(25):
        functions = [tuple(rng.choices(range(2), k=2)) for _ in range(rng.randint(1, 2))]
        composed = {(0, 1)}
        for _ in range(3):
            composed |= {tuple(g[x] for x in f) for f in composed for g in functions}
        target = tuple(rng.choices(range(2), k=2))
        assert bool(families.composition_problem(functions, target).member()) == (
            target in composed
        )
        automata = families.composition_automata(functions, target)
        assert {len(automaton.states) for automaton in automata} == {3}
        word = thue.common_word(automata)
        assert (word is not None) == (target in composed)
        assert word is None or all(automaton.accepts_input(word) for automaton in automata)


@pytest.mark.parametrize("semigroup", [None, RESIDUES[8], families.full_transformations(3)])
def test_exact_cover_reduces_to_membership(rng, semigroup):
    for _ in range(30):
        sets = [rng.sample(range(5), rng.randint(1, 3)) for _ in range(5)]
        choices = (chosen for count in range(6) for chosen in combinations(sets, count))
        covered = any(
            sorted(p for part in chosen for p in part) == [*range(5)] for chosen in choices
        )
        assert bool(families.exact_cover_problem(5, sets, semigroup).member()) == covered


def test_the_common_word_is_a_shortest(rng):
    for _ in range(30):
        automata = [
            DFA(
                states=set(range(4)),
                input_symbols=set("ab"),
                transitions={q: {a: rng.randrange(4) for a in "ab"} for q in range(4)},
                initial_state=0,
                final_states={rng.randrange(4)},
            )
            for _ in range(3)
        ]
        both, word = reduce(DFA.intersection, automata), thue.common_word(automata)
        assert (word is None) == both.isempty()
        assert word is None or (
            both.accepts_input(word) and len(word) == both.minimum_word_length()
        )


def test_tuples_must_fit():
    with pytest.raises(InputError, match="generator 1 has length 1"):
        S3.member([(0, 1), (0,)], (0, 0))
    with pytest.raises(InputError, match="the target holds 6"):
        S3.member([(0,)], (6,))


def test_easy_entries_of_a_hard_semigroup(rng):
    semigroup = families.full_transformations(3)
    identity, swap = map(semigroup.names.index, ["012", "102"])
    target, *generators = (rng.choices([identity, swap], k=80) for _ in range(60))
    assert semigroup.member(generators, target).method == "strong generators"
