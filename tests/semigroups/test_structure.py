import pickle
import re
from itertools import product

import pytest

from tests.oracles import semigroups as slow
from thue import FiniteSemigroup, InputError, families, parse


def samples(rng):
    return [*slow.all_of_order(3), *(slow.random_transformations(rng) for _ in range(60))]


def test_a_table_that_is_not_associative_is_refused_with_a_triple(rng):
    associative = {semigroup.table for semigroup in slow.all_of_order(3)}
    assert len(associative) == 113
    for _ in range(300):
        table = tuple(tuple(rng.choices(range(3), k=3)) for _ in range(3))
        if table not in associative:
            with pytest.raises(InputError, match="not associative") as error:
                FiniteSemigroup(table)
            a, b, c = map(int, re.findall(r"\d", error.value.cause)[:3])
            assert table[table[a][b]][c] != table[a][table[b][c]]


def test_greens_relations_are_those_of_the_definition(rng):
    for semigroup in samples(rng):
        table, elements = semigroup.table, range(len(semigroup))
        right = [frozenset({a, *table[a]}) for a in elements]
        left = [frozenset({a, *(row[a] for row in table)}) for a in elements]
        both = [frozenset().union(*(left[b] for b in right[a])) for a in elements]
        for found, key in zip(
            semigroup.green, [right, left, [*zip(right, left, strict=True)], both], strict=True
        ):
            assert set(found) == {tuple(b for b in elements if key[b] == key[a]) for a in elements}
        assert all(set(semigroup.ideal([a])) == both[a] for a in elements)


def test_nilpotency_and_rees_quotients(rng):
    for semigroup in samples(rng):
        products, sizes = set(range(len(semigroup))), []
        for _ in semigroup.table:
            sizes.append(len(products))
            products = {value for a in products for value in semigroup.table[a]}
        assert semigroup.nilpotency == (sizes.index(1) + 1 if 1 in sizes else None)
        quotient = semigroup.rees_quotient(ideal := semigroup.ideal([0]))
        assert len(FiniteSemigroup(quotient.table)) == len(semigroup) - len(ideal) + 1


def test_the_conditions_of_lemma_4_11_are_equivalent(rng):
    pairs = [slow.direct_product(*rng.sample(slow.all_of_order(3), 2)) for _ in range(100)]
    outcomes = {semigroup.tractability_conditions() for semigroup in [*samples(rng), *pairs]}
    assert outcomes == {(True,) * 4, (False,) * 4}


def test_commutative_semigroups_are_all_classified():
    found = {s.classify().complexity for s in slow.all_of_order(3) if s.is_commutative}
    assert found == {"P", "NP-complete"}


def test_classification(rng):
    complexities = [families.full_transformations(n).classify().complexity for n in range(1, 5)]
    assert complexities == ["P", "P", "PSPACE-complete", "PSPACE-complete"]
    assert slow.renumbered(rng, families.full_transformations(3)).classify().witnesses["generators"]
    band = slow.from_operation([*product("ab", "ab")], lambda u, v: (u[0], v[1]))
    assert band.classify().complexity == "not classified"
    brandt = FiniteSemigroup.from_transformations([(1, 2, 2), (2, 0, 2), (0, 1, 2)])
    found = brandt.classify()
    (e,), (a,) = found.witnesses["e"], found.witnesses["a"]
    assert found.complexity == "NP-hard"
    assert brandt.table[e][a] == brandt.table[a][e] == a


def test_a_clifford_semigroup_is_a_semilattice_of_groups():
    found = slow.from_operation(range(15), lambda a, b: a * b % 15).semilattice()
    assert {e: len(group) for e, group in found.groups.items()} == {0: 1, 1: 8, 6: 4, 10: 2}
    assert set(found.covers) == {(1, 6), (1, 10), (6, 0), (10, 0)}


def test_from_a_string_system():
    group = FiniteSemigroup.from_system(parse("a^2 = 1\nb^3 = 1\n(a b)^2 = 1"))
    assert (len(group), group.is_group, group.is_commutative) == (6, True, False)
    assert parse(str(group)) == group == pickle.loads(pickle.dumps(group))
    with pytest.raises(InputError, match="elements"):
        FiniteSemigroup.from_system(parse("a b = b a"))
