"""How many words avoid some patterns that repeat variables.

No algorithm is known to tell in general. A finite set is found by listing it. An infinite one is
recognised by a periodic word in it, or by Thue's theorems on square-free and overlap-free words.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import islice

from thue import _native
from thue.automata.counting import Count, pumping, rejected_words, take_census
from thue.core.limits import checkpoint, report
from thue.core.words import Codes, Word


def count_avoiding_words(
    letters: Word, patterns: Sequence[Codes], empty: bool, tree: _native.Dfa
) -> Count:
    """The empty word is counted. This runs until it knows, or a limit ends it."""
    matcher = _native.Matcher(patterns, empty)
    # In a periodic word, a value stays a value when it is shortened by a period. So if a pattern
    # occurs at all, it does with no value longer than a period, and begins in the first one.
    periods = max(map(len, patterns)) + 1
    candidates = islice(rejected_words(tree), 1, None)
    effort = 16
    while True:
        for word in islice(candidates, effort):
            checkpoint()
            if matcher.find(word * periods) is None:
                return pumping(tuple(letters[code] for code in word))
        if found := take_census(letters, tree, len(tree) + 16 * effort):
            return found
        if reason := _by_thue_theorems(len(letters), patterns, empty):
            return Count(count=math.inf, reason=reason)
        report(f"{len(tree):,} irreducible words so far")
        effort *= 2


def _by_thue_theorems(letters: int, patterns: Sequence[Codes], empty: bool) -> str | None:
    for least_letters, extra, shape in (3, 0, "a square"), (2, 1, "an overlap"):
        if letters >= least_letters and all(_repeats(p, extra, empty) for p in patterns):
            return (
                f"every instance of a left side contains {shape}, and by Thue's theorem "
                f"infinitely many words over {least_letters} letters contain none"
            )
    return None


def _repeats(pattern: Codes, extra: int, empty: bool) -> bool:
    """Whether a block occurs twice running, then `extra` symbols more, the last never empty."""
    for period in range(1, len(pattern) // 2 + 1):
        checkpoint()
        run = 0
        for i in range(period, len(pattern)):
            run = run + 1 if pattern[i] == pattern[i - period] else 0
            if run >= period + extra and (pattern[i] >= 0 or not empty):
                return True
    return False
