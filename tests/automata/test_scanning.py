import io

import pytest

import thue
from tests.oracles.patterns import random_system, reducible, system_of
from thue.automata import scanning


def first_ends(patterns, text, empty):
    ends = [
        next((end for end in range(len(text) + 1) if reducible([p], text[:end], empty)), None)
        for p in patterns
    ]
    return tuple((rule, end) for rule, end in enumerate(ends) if end is not None)


@pytest.mark.parametrize("table_entries", [0, 12, 1 << 20])
def test_scan_agrees_with_regular_expressions(rng, monkeypatch, table_entries):
    monkeypatch.setattr(scanning, "_TABLE_ENTRIES", table_entries)
    for _ in range(300):
        patterns, letters, empty, system = random_system(rng, most_patterns=8)
        text = "".join(rng.choices(letters * 3 + "\né😀", k=rng.randint(0, 30)))
        cuts = sorted(rng.choices(range(len(text) + 1), k=3))
        pieces = [text[i:j] for i, j in zip([0, *cuts], [*cuts, None], strict=True)]
        assert system.scan(pieces).matches == first_ends(patterns, text, empty), (patterns, text)


def test_a_letter_stands_for_the_characters_of_its_name():
    system = thue.PatternSystem(["'é 😀' x end"], letters=["é 😀", "end"], variables="x")
    assert system.scan(io.StringIO("é 😀end, the end")).matches == ((0, 15),)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_offsets_count_characters_in_any_encoding(saved, encoding):
    text = "é" * 300_000 + "a\r\nb"
    assert system_of(["axb"]).scan(saved(text.encode(encoding))).matches == ((0, 300_003),)


def test_a_limit_keeps_the_matches_so_far():
    def endless():
        while True:
            yield "ab" * 1000

    found = system_of(["ab", "bb"]).scan(endless(), time=0.1)
    assert (found.matches, found.stopped) == (((0, 2),), thue.Limit.TIME)


def test_bytes_are_refused():
    with pytest.raises(thue.InputError, match="cannot scan"):
        system_of(["ab"]).scan(b"ab")
