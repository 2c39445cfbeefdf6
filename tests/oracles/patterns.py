"""Words and patterns are strings here: a, b, c are letters, and x, y, z variables."""

import re
from functools import cache
from itertools import product

from thue import PatternSystem

VARIABLES = "uvwxyz"


def words(letters, longest, shortest=0):
    """In shortlex order."""
    for length in range(shortest, longest + 1):
        yield from map("".join, product(letters, repeat=length))


@cache
def regex(pattern, empty):
    parts, seen = [], set()
    for symbol in pattern:
        if symbol in seen:
            parts.append(f"(?P={symbol})")
        elif symbol in VARIABLES:
            parts.append(f"(?P<{symbol}>.{'*' if empty else '+'}?)")
            seen.add(symbol)
        else:
            parts.append(re.escape(symbol))
    return re.compile("".join(parts), re.DOTALL)


def reducible(patterns, word, empty=False):
    return any(regex(pattern, empty).search("".join(word)) for pattern in patterns)


def instances(subject, letters, longest, empty=False):
    variables = sorted(set(subject) & set(VARIABLES))
    values = list(words(letters, longest, 0 if empty else 1))
    for choice in product(values, repeat=len(variables)):
        yield subject.translate(str.maketrans(dict(zip(variables, choice, strict=True))))


def random_pattern(rng, letters, longest=5, linear=True, most_variables=3):
    unused, pattern = list(VARIABLES[-most_variables:]), ""
    for _ in range(rng.randint(min(2, longest), longest)):
        if unused and rng.random() < 0.35:
            pattern += unused.pop() if linear else rng.choice(unused[-2:])
        else:
            pattern += rng.choice(letters)
    return pattern


def random_system(rng, linear=True, most_patterns=4):
    """The patterns, their letters, whether variables may be empty, and the system."""
    letters, empty = rng.choice(["a", "ab", "ab", "ab", "abc"]), rng.random() < 0.3
    count = rng.randint(1, most_patterns)
    patterns = [random_pattern(rng, letters, linear=linear) for _ in range(count)]
    return patterns, letters, empty, system_of(patterns, letters, empty)


def system_of(rules, letters="ab", empty=False):
    return PatternSystem(rules, letters=list(letters), variables=list(VARIABLES), empty=empty)


def paper_step(patterns, state, letter):
    """Equations 15 to 17 of Kucherov and Rusinowitch. A pattern is a list of keywords."""

    def s(read, keyword):
        return max(keyword[:n] for n in range(len(keyword) + 1) if read.endswith(keyword[:n]))

    coordinates, pi, mu = state
    keywords = [pattern[i - 1] for pattern, i in zip(patterns, coordinates, strict=True)]
    alphas = [s((pi if m is None else m) + letter, u) for m, u in zip(mu, keywords, strict=True)]
    pairs = list(zip(alphas, keywords, strict=True))
    pi = max((alpha for alpha, u in pairs if alpha != u), key=len, default="")
    return (
        tuple(i + (alpha == u) for i, (alpha, u) in zip(coordinates, pairs, strict=True)),
        pi,
        tuple("" if alpha == u else None if alpha == s(pi, u) else alpha for alpha, u in pairs),
    )
