"""Rules between words. A word is a `str`, with the character `chr(i)` for letter number i."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, cached_property
from itertools import product
from typing import Any, Self

from thue.checker.claims import listed, natural, require
from thue.checker.rules import Congruence, Fork, Rule
from thue.core.answers import Json
from thue.core.limits import checkpoint, paced


def order_key(order: str, letters: int) -> Callable[[str], Any]:
    name, *written = order.split()
    numbers = [natural(int(number)) for number in written]
    require(len(numbers) == letters * (name in ("weighted", "wreath")), "the order does not fit")
    levels = numbers or range(letters)

    def weighted(word: str) -> Any:
        weights = [numbers[ord(letter)] for letter in word]
        return sum(weights), weights.count(0), word

    def wreath(word: str) -> Any:
        if not word:
            return (-1,)
        top = max(levels[ord(letter)] for letter in word)
        cuts = [i for i, letter in enumerate(word) if levels[ord(letter)] == top]
        pieces = [word[i + 1 : j] for i, j in zip([-1, *cuts], [*cuts, len(word)], strict=True)]
        return top, len(cuts), [word[i] for i in cuts], list(map(wreath, pieces))

    keys: dict[str, Callable[[str], Any]] = {
        "shortlex": lambda word: (len(word), word),
        "weighted": weighted,
        "wreath": wreath,
        "recursive": wreath,
        "right-recursive": lambda word: wreath(word[::-1]),
    }
    return keys[name]


def places(part: str, word: str) -> Iterator[int]:
    at = word.find(part)
    while at >= 0:
        yield at
        at = word.find(part, at + 1)


def overlaps(lefts: Sequence[str]) -> Iterator[tuple[str, int, int, int]]:
    """The word, the left side at its start, the other left side, and where that begins."""
    for (i, first), (j, second) in paced(product(enumerate(lefts), repeat=2), 64):
        if first != second or i < j:
            yield from ((first, i, j, at) for at in places(second, first))
        for at in range(max(1, len(first) - len(second) + 1), len(first)):
            if second.startswith(first[at:]):
                yield first[:at] + second, i, j, at


class Index:
    """Finds left sides. Its state is the longest suffix of the text read that begins one."""

    start = ""

    def __init__(self, letters: Sequence[str], lefts: Iterable[str]) -> None:
        self.letters, self._lefts = letters, set(lefts)
        self._prefixes = {left[:i] for left in paced(self._lefts, 16) for i in range(len(left) + 1)}
        self.step, self.redex = cache(self._step), cache(self._redex)

    def accepts(self, state: str) -> bool:
        return self.redex(state) is not None

    def find(self, word: str) -> tuple[int, str] | None:
        """The place of the left side that ends first, and which it is."""
        state, end = "", 0
        while (left := self.redex(state)) is None:
            if end == len(word):
                return None
            state, end = self.step(state, word[end]), end + 1
        return end - len(left), left

    def minimal(self) -> set[str]:
        lefts = paced(self._lefts, 64)
        return {
            left for left in lefts if not (left and (self.find(left[1:]) or self.find(left[:-1])))
        }

    def prime_overlaps(self) -> Iterator[tuple[str, str, str]]:
        """Of minimal left sides: words that begin with one, end with one, and have none between.

        Kapur, Musser and Narendran, "Only prime superpositions need be considered in the
        Knuth-Bendix completion procedure".
        """
        for left in sorted(self._lefts):
            state = ""
            for letter in left[1:]:
                state = self.step(state, letter)
            pending = [(state, "")]
            for state, added in pending:
                checkpoint()
                for letter in self.letters:
                    if len(reached := self.step(state, letter)) <= len(added) + 1:
                        continue
                    if reached in self._lefts:
                        yield left + added + letter, left, reached
                    else:
                        pending.append((reached, added + letter))

    def _step(self, state: str, letter: str) -> str:
        state += letter
        while state and state not in self._prefixes:
            state = state[1:]
        return state

    def _redex(self, state: str) -> str | None:
        return next((state[i:] for i in range(len(state) + 1) if state[i:] in self._lefts), None)


class Words(Congruence):
    STEP_KEYS = ("at",)

    def __init__(self, system: Json) -> None:
        self.code = {name: chr(i) for i, name in enumerate(listed(system["letters"]))}
        require(len(self.code) == len(system["letters"]), "a letter is declared twice")
        self.letters = list(self.code.values())
        self.key = order_key(system["order"], len(self.letters))
        self.rules = self.read_rules(system["rules"])

    def read(self, element: Any) -> str:
        return "".join(map(self.code.__getitem__, listed(element)))

    def apply(self, element: str, rule: Rule, step: Json, as_written: bool) -> str:
        (left, right), at = rule, natural(step["at"])
        require(element.startswith(left, at), "a step's rule does not fit its place")
        return f"{element[:at]}{right}{element[at + len(left) :]}"

    def successors(self, element: str) -> Iterator[str]:
        for left, right in self.rules:
            for at in places(left, element):
                yield element[:at] + right + element[at + len(left) :]

    def forks(self) -> Iterator[Fork]:
        for peak, i, j, at in overlaps([left for left, _ in self.rules]):
            sides = (self.apply(peak, self.rules[n], {"at": p}, True) for n, p in ((i, 0), (j, at)))
            yield Fork(peak, next(sides), next(sides), i, j, at)

    def mirrored(self) -> Self:
        return self.with_rules((left[::-1], right[::-1]) for left, right in self.rules)

    def with_order(self, order: str) -> Self:
        other = self.with_rules(self.rules)
        other.key = order_key(order, len(self.letters))
        return other

    def decreases(self, rule: Rule) -> bool:
        return bool(self.key(rule[0]) > self.key(rule[1]))

    def oriented(self, left: str, right: str) -> Rule:
        return (left, right) if self.decreases((left, right)) else (right, left)

    def degree(self, element: str) -> int:
        return len(element)

    def minimal_rules(self) -> list[Rule]:
        return [(left, self._right[left]) for left in sorted(self.index.minimal())]

    def normal_form(self, element: str) -> str:
        step, redex = self.index.step, self.index.redex
        done, states, rest, steps = list[str](), [""], list(reversed(element)), 0
        while rest:
            done.append(rest.pop())
            states.append(step(states[-1], done[-1]))
            if left := redex(states[-1]):
                del done[-len(left) :], states[-len(left) :]
                rest += reversed(self._right[left])
                if not (steps := steps + 1) % 1024:
                    checkpoint()
        return "".join(done)

    def decisive_pairs(self) -> Iterator[tuple[int, str, str]]:
        for peak, u, v in self.index.prime_overlaps():
            yield len(peak), self._right[u] + peak[len(u) :], peak[: -len(v)] + self._right[v]

    @cached_property
    def index(self) -> Index:
        return Index(self.letters, self._right)

    @cached_property
    def _right(self) -> dict[str, str]:
        return dict(reversed(self.rules))
