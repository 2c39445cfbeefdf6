import pickle

import pytest

import thue
from tests.oracles.patterns import paper_step, random_system, reducible, system_of, words


def as_strings(state):
    mu = tuple(None if word is None else "".join(word) for word in state.mu)
    return state.coordinates, "".join(state.pi), mu


def test_states_and_transitions_are_the_papers(rng):
    for _ in range(150):
        patterns = [
            ["".join(rng.choices("ab", k=rng.randint(1, 4))) for _ in range(rng.randint(1, 3))]
            for _ in range(rng.randint(1, 3))
        ]
        lefts = ["".join(u + x for u, x in zip(p, "xyz", strict=False))[:-1] for p in patterns]
        automaton = system_of(lefts, empty=True).automaton()
        assert as_strings(automaton.state(0)) == ((1,) * len(lefts), "", ("",) * len(lefts))
        triples = [as_strings(automaton.state(n)) for n in range(automaton.states)]
        assert len(set(triples)) == automaton.states
        for number, triple in enumerate(triples):
            for letter in "ab":
                target = automaton.step(number, letter)
                if number in automaton.accepting:
                    assert target == number
                    continue
                expected = paper_step(patterns, triple, letter)
                assert triples[target] == expected
                assert automaton.is_global(number, letter) == (expected[0] != triple[0])


def test_every_automaton_accepts_the_reducible_words(rng):
    for _ in range(150):
        patterns, letters, empty, system = random_system(rng)
        full, minimal = system.automaton(), system.automaton(minimal=True)
        others = system.automaton(irreducible=True)
        assert full.minimal() == minimal
        for word in words(letters, 9 - 2 * len(letters) + 2):
            expected = reducible(patterns, word, empty)
            word = tuple(word)
            assert full.accepts(word) == minimal.accepts(word) == expected, (patterns, word)
            assert others.accepts(word) != expected


@pytest.mark.parametrize(
    ("pattern", "word", "accepted"),
    [("xa", "a", False), ("xa", "ba", True), ("axyb", "aab", False), ("axyb", "aaab", True)],
)
def test_a_variable_needs_a_letter_unless_it_may_be_empty(pattern, word, accepted):
    assert system_of([pattern]).automaton().accepts(word) == accepted
    assert system_of([pattern], empty=True).automaton().accepts(word)


@pytest.mark.parametrize(
    ("k", "empty", "states"),
    [(1, False, 8), (2, False, 27), (4, False, 225), (8, False, 8961), (3, True, 69)],
)
def test_sizes_of_example_1(k, empty, states):
    assert thue.families.blocks(k, empty=empty).automaton(minimal=True).states == states


def longest_loop_free_path(dfa, path=(0,)):
    longer = [(*path, target) for target in set(dfa.transitions[path[-1]]) - set(path)]
    return max((longest_loop_free_path(dfa, other) for other in longer), default=len(path) - 1)


def test_the_witness_bound_exceeds_every_loop_free_path(rng):
    for _ in range(100):
        *_, system = random_system(rng, most_patterns=2)
        if (automaton := system.automaton()).states < 30:
            assert longest_loop_free_path(automaton) <= system.witness_bound()


def test_automata_survive_pickling():
    system = thue.families.blocks(2)
    for dfa in system.automaton(), system.automaton(minimal=True, irreducible=True):
        copy = pickle.loads(pickle.dumps(dfa))
        assert (copy, hash(copy), type(copy)) == (dfa, hash(dfa), type(dfa))
    assert pickle.loads(pickle.dumps(system.automaton())).state(5) == system.automaton().state(5)


def test_a_repeated_variable_is_refused_with_the_pattern():
    with pytest.raises(thue.InputError, match="x a x repeats a variable"):
        system_of(["xax"]).automaton()


def test_an_unknown_state_is_an_error():
    with pytest.raises(thue.InputError, match="no state 99"):
        system_of(["ab"]).automaton().state(99)
