import math

import pytest

import thue
from tests.oracles.patterns import random_system, reducible, system_of, words


@pytest.mark.parametrize("linear", [True, False])
def test_counts_and_lists_agree_with_brute_force(rng, linear):
    kinds = set()
    for _ in range(120):
        patterns, letters, empty, system = random_system(rng, linear, most_patterns=6)
        longest = 11 - 2 * len(letters)
        expected = [w for w in words(letters, longest, 1) if not reducible(patterns, w, empty)]
        lengths = [len(word) for word in expected]
        time = 60 if linear or longest not in lengths else 2
        found = system.irreducible(words=len(expected), lengths=longest, time=time)
        assert ["".join(word) for word in found.words] == expected
        assert list(found.by_length) == [lengths.count(n) for n in range(longest + 1)]
        if longest not in lengths:
            assert found.count == len(expected)
        elif found.pump:
            assert not reducible(patterns, found.pump * 12, empty)
        elif linear:
            listed = system.irreducible(words=found.count + 1).words
            assert len(listed) == found.count
            assert all(reducible(patterns, (*listed[-1], a), empty) for a in letters)
        kinds.add(found.count == math.inf)
    assert kinds == {True, False}


def test_counts_past_64_bits_are_exact():
    gaps = [f"x{i}" for i in range(200)]
    system = thue.PatternSystem([(gaps, None)], letters="a b c", variables=gaps)
    found = system.irreducible(lengths=200)
    assert found.count == sum(3**n for n in range(1, 200))
    assert found.by_length[-2:] == (3**199, 0)


@pytest.mark.parametrize(
    ("pattern", "letters", "count"),
    [("xx", "ab", 6), ("xx", "abc", math.inf), ("xxx", "ab", math.inf), ("xyx", "ab", 12)],
)
def test_avoidable_and_unavoidable_patterns(pattern, letters, count):
    assert system_of([pattern], letters).irreducible().count == count


def test_the_empty_word_counts_in_string_systems_only():
    assert thue.StringSystem(["a a -> 1"]).irreducible(words=5).words == ((), ("a",))
    assert system_of(["aa"], "a").irreducible(words=5).words == (("a",),)


def test_a_limit_leaves_the_count_open():
    found = system_of(["xyzxzy", "xxxx"], "abc").irreducible(words=3, time=0.5)
    assert (found.count, found.stopped, len(found.words)) == (None, thue.Limit.TIME, 3)


def test_counts_of_any_length_print():
    found = system_of(["aaaa"], "abcdefghij").irreducible(lengths=5000)
    assert len(str(found).split()[-1]) == 5000


def test_a_quick_count_is_kept_when_listing_runs_out_of_time():
    found = system_of(["bb"]).irreducible(words=10**12, time=0.2)
    assert (found.count, found.stopped) == (math.inf, thue.Limit.TIME)
