"""The checker and the engines share no algorithm, so each is a test of the other."""

import pytest

from tests.checker.answers import ANSWERS
from tests.oracles import commutative, semigroups, semirings, strings
from thue import PatternSystem, StringSystem, Verdict, verify

PROOFS = {
    "terminating": [
        "order",
        "weights",
        "match bounds",
        "tiling",
        "natural matrices",
        "arctic matrices",
    ],
    "confluent": ["Newman", "strongly closed", "parallel closed", "rule labelling", "replacement"],
}


def check(answers, least=0.9):
    """None is rejected, most of the decided ones are established, and no opposite is."""
    verdicts = []
    for answer in answers:
        saved = answer.to_json()
        if not saved["stopped"] and saved.get("answer") != "maybe":
            verdicts.append((found := verify(saved, time=0.5)).verdict)
            assert found.verdict is not Verdict.NO, (found.reason, saved["problem"])
            if opposite := {"yes": "no", "no": "yes"}.get(saved.get("answer")):
                assert verify(saved | {"answer": opposite}, time=0.05).verdict is not Verdict.YES
    assert verdicts.count(Verdict.YES) >= least * len(verdicts) > 0


def shared_questions(system, u, v):
    yield from (system.confluent(time=0.2), system.terminating(time=0.2), system.pairs(time=0.2))
    yield system.complete(time=0.05)
    for derivation in True, False:
        yield system.equal(u, v, derivation=derivation, time=0.1)


@pytest.mark.parametrize("empty", [False, True])
def test_patterns(rng, empty):
    def answers():
        for _ in range(60):
            lefts = [strings.random_word(rng, "aabbxy", 4, 2) for _ in range(rng.randint(1, 4))]
            system = PatternSystem(
                [(tuple(u), tuple(u[1:])) for u in lefts],
                letters="a b",
                variables="x y z",
                empty=empty,
            )
            yield system.ground_reducible(tuple(strings.random_word(rng, "abxyz", 5)), time=0.1)
            yield system.irreducible(words=3, lengths=3, time=0.1)
            yield system.reduce(tuple(strings.random_word(rng, "ab", 6)))
            yield system.terminating()
            if system.linear:
                yield system.automaton(minimal=rng.random() < 0.5, irreducible=rng.random() < 0.5)

    check(answers())


def test_strings(rng):
    def answers():
        for _ in range(40):
            system = strings.random_presentation(rng)
            u, v = (tuple(strings.random_word(rng, "ab", 5)) for _ in range(2))
            yield from shared_questions(system, u, v)
            yield system.size(words=3, growth=True, derivation=rng.random() < 0.5, time=0.05)
            yield system.reduce(u, complete=rng.random() < 0.5, time=0.05)

    check(answers())


def test_string_rules_that_no_order_orients(rng):
    def answers():
        for _ in range(50):
            rules = [
                [strings.random_word(rng, "ab", 4, least) for least in (1, 0)] for _ in range(2)
            ]
            system = strings.system_of(rules)
            yield from (system.confluent(time=0.2), system.terminating(time=0.2))

    check(answers())


@pytest.mark.parametrize("name", semirings.COEFFICIENTS)
def test_polynomials(rng, name):
    def answers():
        for _ in range(10):
            system = semirings.random_system(rng, name, rng.choice(["strong", "strong", "weak"]))
            u, v = (semirings.as_given(semirings.random_polynomial(rng, name)) for _ in range(2))
            yield from shared_questions(system, u, v)
            yield system.complete(degree=3, time=0.05)
            if system.reduction == "strong":
                yield system.reduce(u, derivation=True, time=0.02)
            if name in ("Q", "GF(3)"):
                yield system.size(lengths=3, time=0.05)

    check(answers(), 0.7)


def test_commutative_words(rng):
    def answers():
        for _ in range(50):
            system = commutative.random_system(rng, 3, order=rng.choice(["lex", "degrevlex"]))
            u, v = (commutative.word(system, commutative.random_vector(rng, 3)) for _ in range(2))
            yield from shared_questions(system, u, v)
            yield from (system.class_of(u, members=3), system.cover(u), system.cover(u, start=v))
            yield system.size(words=3, growth=True, derivation=True)
            yield system.subword(u, v, more="w", at_least=rng.choice(["", "x y"]))
            yield system.contained(
                u, commutative.random_system(rng, 3, 5, 2), u, equal=rng.random() < 0.3
            )

    check(answers())


def test_semigroups(rng):
    def answers():
        for semigroup in [
            *semigroups.all_of_order(3),
            *(semigroups.random_transformations(rng) for _ in range(60)),
        ]:
            target, *generators = (rng.choices(range(len(semigroup)), k=3) for _ in range(4))
            yield from (semigroup.member(generators, target), semigroup.classify())

    check(answers(), 0.7)


@pytest.mark.parametrize("question", ["terminating", "confluent"])
def test_a_proof_never_passes_for_rules_of_which_it_is_false(rng, question):
    """Each proof is tried on systems that differ from its own in one right side."""
    tried = 0
    for saved in (ANSWERS[kind]().to_json() for kind in PROOFS[question]):
        system = saved["problem"]["system"]
        for _ in range(40):
            rules = [list(rule) for rule in system["rules"]]
            rng.choice(rules)[1] = rng.choices(system["letters"], k=rng.randint(0, 5))
            other = getattr(StringSystem(rules, letters=system["letters"]), question)(time=0.03)
            if other.verdict is Verdict.NO:
                tried += 1
                forged = saved | {
                    "problem": other.to_json()["problem"],
                    "proof": saved["proof"] | {"rules": rules},
                }
                assert verify(forged).verdict is Verdict.NO, rules
    assert tried > 5
