from itertools import pairwise

import pytest

from tests.oracles import graphs
from tests.oracles import semirings as slow
from thue import InputError, SemiringSystem, Verdict, parse

SETTINGS = [(name, "strong") for name in slow.COEFFICIENTS] + [("N", "weak"), ("boolean", "weak")]
everywhere = pytest.mark.parametrize(("name", "reduction"), SETTINGS)


@everywhere
def test_successors_and_normal_forms_are_those_of_the_definition(rng, name, reduction):
    for _ in range(25):
        system, start = (
            slow.random_system(rng, name, reduction),
            slow.random_polynomial(rng, name, 3, 4),
        )
        found = {slow.plain(step.end) for step in system.successors(slow.as_given(start))}
        assert found == slow.successors(system, start)
        graph = slow.graph_below(system, start)
        if graph and not graphs.has_cycle(graph):
            reduced = system.reduce(slow.as_given(start), derivation=True)
            path = [slow.plain(polynomial) for polynomial in reduced.derivation.words()]
            assert all(after in graph[before] for before, after in pairwise(path))
            assert not graph[slow.plain(reduced.result)]
            layer, steps = {start}, 0
            while all(graph[polynomial] for polynomial in layer):
                layer, steps = set().union(*map(graph.get, layer)), steps + 1
            assert system.reduce(slow.as_given(start), shortest=True).steps == steps


@everywhere
def test_exhaustive_search_refutes_no_verdict(rng, name, reduction):
    decided = 0
    for _ in range(14):
        system = slow.random_system(rng, name, reduction)
        confluent, terminating = system.confluent(time=0.3), system.terminating(time=0.3)
        decided += confluent.verdict is not Verdict.MAYBE
        for _ in range(12):
            start = slow.random_polynomial(rng, name, 2, 5, 1)
            if graph := slow.graph_below(system, start, 60):
                assert confluent.verdict != "yes" or graphs.is_confluent_below(graph, start), system
                assert terminating.verdict != "yes" or not graphs.has_cycle(graph), system
        if confluent.verdict == "no" and confluent.proof["method"] == "divergence":
            ours, theirs = (
                slow.graph_below(system, slow.plain(path.end), 5000)
                for path in confluent.derivations
            )
            assert not ours or not theirs or ours.keys().isdisjoint(theirs)
        if terminating.verdict == "no" and terminating.proof["method"] == "cycle":
            path = [slow.plain(polynomial) for polynomial in terminating.derivations[0].words()]
            assert path[0] == path[-1]
            assert all(v in slow.successors(system, u) for u, v in pairwise(path))
    assert decided >= 4


def test_huge_coefficients_cost_no_extra_steps():
    system = SemiringSystem(["3 x -> y"], letters="y x", over="N", reduction="weak")
    found = system.reduce({("x",): 3 * 10**50 + 2})
    assert (found.steps, dict(found.result.terms)) == (1, {("x",): 2, ("y",): 10**50})


def test_an_order_is_found_where_the_given_one_fails():
    answer = parse("letters: x y\nover: Z\nx -> y y + 2 y").terminating()
    assert answer
    assert "Theorem 4.8" in answer.reason


def test_a_loop_of_words_counts_only_if_its_coefficients_last():
    assert not parse("letters: x y\nover: Z\nx -> 2 x x + y").terminating()
    assert parse("letters: x y\nover: Z/4\nx -> 2 x x + y").terminating(time=1).verdict != "no"


def test_weak_reduction_over_a_ring_is_confluent_whatever_the_words_do():
    text = "letters: a b c\nreduction: weak\na -> b\na -> c\nover: "
    assert parse(text + "Z").confluent()
    assert not parse(text + "N").confluent()


def test_complexity_is_the_longest_shortest_reduction():
    system = SemiringSystem(["y x -> x y"], letters="x y", over="N", reduction="weak")
    assert [system.complexity(size) for size in range(1, 6)] == [0, 0, 1, 2, 4]


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        ("over: Z\n2 x -> y", "only weak reduction over N"),
        ("over: N\nx + y -> y", "one term on its left"),
        ("over: N\nx -> -y", "subtraction"),
        ("over: Z\nx -> 1/2 y", "no inverse in Z"),
        ("over: GF(6)", "not a prime"),
        ("over: tropical\nx -> 3 y", r"\[3\]"),
        ("over: matrices 2 Z\nx -> [[1]] y", "2 by 2"),
        ("over: reals", "unknown semiring"),
        ("over: N\nreduction: mild", "unknown reduction"),
    ],
)
def test_refusals_give_the_reason(lines, cause):
    with pytest.raises(InputError, match=cause):
        parse(f"letters: x y\n{lines}")
