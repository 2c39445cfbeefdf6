"""A linear pattern as the automata see it: keywords, each after a gap of some least length.

>>> to_gap_pattern((0, ~0, ~1, 1, 1, ~2), empty=False)   # a x y b b z
((0, (0,)), (2, (1, 1)), (1, ()))
"""

from __future__ import annotations

from thue.core.words import Codes

GapPattern = tuple[tuple[int, Codes], ...]


def to_gap_pattern(pattern: Codes, *, empty: bool) -> GapPattern:
    segments: list[tuple[int, Codes]] = []
    gap = start = 0
    for end in [i for i, symbol in enumerate(pattern) if symbol < 0] + [len(pattern)]:
        if start < end or (end == len(pattern) and gap):
            segments.append((gap, pattern[start:end]))
            gap = 0
        gap += not empty
        start = end + 1
    return tuple(segments)


def loop_free_bound(patterns: tuple[GapPattern, ...]) -> int:
    """The most states on a loop-free path of the generalised Aho-Corasick automaton.

    Lemma 6 of Kucherov and Rusinowitch gives (n + 1) M C for n patterns with M keywords of at
    most C letters. Each of the M phases may first have to pass a gap.
    """
    segments = [segment for pattern in patterns for segment in pattern]
    longest_gap = max((gap for gap, _ in segments), default=0)
    longest_keyword = max((len(keyword) for _, keyword in segments), default=0)
    return max(1, len(segments) * ((len(patterns) + 1) * longest_keyword + longest_gap))
