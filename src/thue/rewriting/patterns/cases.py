"""Proofs of ground reducibility by cases on how a variable's value begins or ends.

A case is closed when a left side matches its pattern with the variables read as further letters:
that match is there in every instance.
"""

from __future__ import annotations

from collections import Counter, deque
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from thue import _native
from thue.core.limits import checkpoint
from thue.core.words import Codes
from thue.rewriting.patterns.symbols import substitute, variables_of

_MOST_LEAD = 2
"""How far the splits at one end of one variable may run ahead of the others."""


class Node(NamedTuple):
    """In node number `parent`, `variable` is replaced by `value`. `rule` matches `pattern`."""

    parent: int | None
    variable: int
    value: Codes
    pattern: Codes
    rule: int | None


class CaseSplit:
    """A tree of cases that grows breadth-first."""

    def __init__(self, letters: int, patterns: Sequence[Codes], empty: bool, subject: Codes):
        self._letters, self._empty = letters, empty
        self._matcher = _native.Matcher(patterns, empty)
        self.nodes = [self._node(None, 0, (), subject)]
        self._open: deque[tuple[int, Counter[tuple[int, bool]]]] = deque()
        if self.nodes[0].rule is None:
            self._open.append((0, Counter()))

    @property
    def proved(self) -> bool:
        return not self._open

    def grow(self, size: int, settles: Callable[[Codes], bool] = lambda pattern: False) -> None:
        """Splits until the tree has `size` nodes. `settles` is another way to close a case."""
        while self._open and len(self.nodes) < size:
            number, splits = self._open[0]
            pattern = self.nodes[number].pattern
            ends = [(x, at_front) for x in variables_of(pattern) for at_front in (True, False)]
            if not ends:
                return  # An irreducible instance: the proof can never close.
            if not settles(pattern):
                allowed = min(splits[end] for end in ends) + _MOST_LEAD
                children, end = min(
                    (
                        (list(self._split(number, *end)), end)
                        for end in ends
                        if splits[end] <= allowed
                    ),
                    key=lambda option: (sum(n.rule is None for n in option[0]), splits[option[1]]),
                )
                for child in children:
                    if child.rule is None:
                        self._open.append((len(self.nodes), splits + Counter([end])))
                    self.nodes.append(child)
            self._open.popleft()  # Last, so that a limit never leaves a case unaccounted for.

    def _split(self, number: int, variable: int, at_front: bool) -> Iterator[Node]:
        values: list[Codes] = [()] if self._empty else [(a,) for a in range(self._letters)]
        values += [(a, variable) if at_front else (variable, a) for a in range(self._letters)]
        for value in values:
            pattern = substitute(self.nodes[number].pattern, {variable: value})
            yield self._node(number, variable, value, pattern)

    def _node(self, parent: int | None, variable: int, value: Codes, pattern: Codes) -> Node:
        checkpoint()
        found = self._matcher.find([s if s >= 0 else self._letters + ~s for s in pattern])
        return Node(parent, variable, value, pattern, found[0] if found else None)
