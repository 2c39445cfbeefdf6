"""The worked examples of Otto and Sokratova, "Reduction relations for monoid semirings"."""

import pytest

import thue
from thue import InputError, SemiringSystem, Verdict

A, B = "[[0, 1], [0, 0]]", "[[0, 0], [1, 0]]"
AB, BA = "[[1, 0], [0, 0]]", "[[0, 0], [0, 1]]"
RULES_3_19 = [
    "3 z x^2 y -> z d + 2 e",
    "2 y x^2 -> 2 d",
    "z x^2 y x^2 -> 2 x + y + z",
    "z d x^2 -> 6 x + 3 z",
    "2 e x^2 -> 3 y",
    "z x^2 d -> 2 x + y + z",
]
RULES_4_20 = ["x^2 -> y + z", "y x -> x y + 3 x", "z x -> x z - 3 x", "z y -> y z - 6 y - 6 z"]


def weak(*rules, over="N", letters="a b d e x y z"):
    return SemiringSystem(rules, letters=letters, over=over, reduction="weak")


def strong(*rules, over="N", letters="x y z"):
    return SemiringSystem(rules, letters=letters, over=over)


def polynomials(system, *texts):
    return set(map(system.polynomial, texts))


def reducts(system, text):
    return {step.end for step in system.successors(text)}


def normal_forms(system, text):
    return set(system.reduction_graph(text, nodes=2000).normal_forms)


def sides(system):
    return {frozenset((pair.left, pair.right)) for pair in system.pairs().pairs}


@pytest.mark.parametrize("over", ["Z", "boolean", "tropical", "max-plus"])
def test_3_4_and_3_5_weak_reduction_cycles_with_subtraction_or_idempotents(over):
    answer = weak("x -> y", over=over).terminating()
    assert answer.verdict is Verdict.NO
    (cycle,) = answer.derivations
    assert cycle.steps
    assert cycle.start == cycle.end


@pytest.mark.parametrize("start", ["2 y x^3", "y x^3 + x y^2 x^2"])
def test_3_14_shortest_reductions(start):
    system = weak("y x -> x y^2")
    found = system.reduce(start, shortest=True)
    assert (found.result, found.steps) == (system.polynomial("2 x^3 y^8"), 7)
    assert system.confluent()
    assert system.terminating()


def test_3_16_no_critical_pair_joins():
    system = weak("x^2 -> y", "y x -> x y^2 + x y", "z y x -> x + y")
    expected = [
        ("y x", "x y"),
        ("x y^2 x + x y x", "y^2"),
        ("x^2 + y x", "z y^2"),
        ("x + y", "z x y^2 + z x y"),
    ]
    assert sides(system) == {frozenset(polynomials(system, *pair)) for pair in expected}
    assert [pair.joinable for pair in system.pairs().pairs] == [False] * 4
    assert not system.confluent()


def test_3_19_all_pairs_join_and_yet_it_is_not_confluent():
    system = weak(*RULES_3_19)
    assert system.terminating()
    assert [pair.joinable for pair in system.pairs().pairs] == [True] * 3
    corrected = polynomials(system, "2 z x^2 y x^2 + 2 x + y + z", "z x^2 y x^2 + 2 x + y + z")
    assert corrected <= {side for pair in sides(system) for side in pair}
    assert normal_forms(system, "3 z x^2 y e x^2") == polynomials(
        system, "z d e x^2 + 3 e y", "z x^2 y e x^2 + z d y + 2 e y"
    )
    assert not system.confluent()


def test_4_2_a_strong_step_takes_the_whole_term():
    assert reducts(system := strong("x^2 -> y"), "2 x^2") == polynomials(system, "2 y")
    assert reducts(system := weak("x^2 -> y"), "2 x^2") == polynomials(system, "2 y", "x^2 + y")


def test_4_6_the_left_word_may_not_recur():
    with pytest.raises(InputError, match="left word is also on its right"):
        strong("x -> x + y")
    assert weak("x -> x + y").equal("2 x", "2 x + y")


def test_4_12_terms_merge_in_different_ways():
    system, start = strong("x y x -> x y"), "2 xyxyx + 3 xyxxy + xyyx"
    assert normal_forms(system, start) == polynomials(system, "5 xyy + xyyx", "3 xyy + 3 xyyx")
    assert system.polynomial("3 xyyx + 3 xyxxy") in system.reduction_graph(start).nodes


def test_4_13_congruent_terms_merge():
    system = strong("x y x -> x y", "x y y -> x y", "y y x -> y y x x")
    start = "y^2 x^3 y x + 2 y^2 x^2 y^2 + y^2 x^2 y + 3 y^2 x + 2 x y^2 + 4 x y"
    goal = system.polynomial("4 y^2 x^3 y + 3 y^2 x + 6 x y")
    assert goal in system.reduction_graph(start, nodes=1000).nodes
    assert not system.terminating()
    assert system.confluent()


def test_4_20_four_pairs_join():
    system = strong(*RULES_4_20, over="Z")
    ends = {reduction.end for pair in system.pairs().pairs for reduction in pair.reductions}
    assert ends == polynomials(
        system, "xy + xz", "y^2 + yz", "z^2 + yz - 6 y - 6 z", "xyz - 9 xy - 3 xz - 9 x"
    )
    answer = system.confluent()
    assert answer
    assert "Theorem 4.19" in answer.reason


def test_4_21_coefficients_that_do_not_commute():
    system = strong(f"x -> {A} u", f"y -> {B} v", over="matrices 2 Z", letters="u v x y")
    assert system.pairs().pairs == ()
    assert normal_forms(system, "x y") == polynomials(system, f"{AB} u v", f"{BA} u v")
    assert not system.confluent()


def test_5_1_the_strategy():
    system = strong(*RULES_4_20, over="Z")
    found = system.reduce("z y x + 9 y x", derivation=True)
    assert found.result == system.polynomial("x y z - 3 x z + 18 x")
    assert [step.rule + 1 for step in found.derivation.steps] == [2, 3, 4, 3, 2]
    assert system.reduce("z y x + 9 y x", shortest=True).steps == 4


@pytest.mark.parametrize(
    ("system", "start", "ends"),
    [
        (weak("2 x -> y"), "2 x^2", ["x y", "y x"]),
        (weak("x -> y", "y -> x", "x -> a", "y -> b"), "x", ["a", "b"]),
        (strong("x -> -y", "y -> x", over="Z"), "x + y", ["0", "2 x"]),
        (strong("x -> 2 y", "y -> x"), "x + y", ["3 y", "2 x"]),
        (
            strong(f"x -> {A} y + {B} z", over="matrices 2 Z"),
            "x^2",
            [f"{AB} yz + {BA} zy", f"{BA} yz + {AB} zy"],
        ),
    ],
)
def test_joinable_pairs_alone_prove_nothing(system, start, ends):
    assert all(pair.joinable for pair in system.pairs().pairs)
    assert polynomials(system, *ends) <= set(system.reduction_graph(start).nodes)
    assert system.confluent(time=1).verdict is not Verdict.YES


def test_different_normal_forms_prove_nothing_unless_coefficients_are_central():
    system = strong(f"x -> {A} y", over="matrices 2 Z")
    assert system.confluent()
    assert system.equal(f"{AB} y", f"{BA} y", time=1).verdict is not Verdict.NO


def test_vanishing_coefficients_and_left_coefficients_stop_a_loop():
    assert strong(f"x -> {A} x^2", over="matrices 2 Z").terminating(time=1).verdict != "no"
    assert weak("2 x -> x^2").terminating()


def test_nothing_cancels_over_the_naturals():
    text = "letters: x y z w\nover: N\nw -> x + z\nw -> y + z"
    assert not thue.parse(text).equal("x", "y")
    stopped = thue.parse(text).complete()
    assert stopped.stopped == "unorientable"
    assert "z + y" in stopped.reason
    assert thue.parse(text.replace("N", "Z")).equal("x", "y")
