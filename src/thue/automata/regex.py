"""Regular expressions as pyformlang trees.

They are built node by node: pyformlang's own conversions go through text, where a letter named
`+` or `$` would turn into an operator.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from typing import Any

from pyformlang.regular_expression import Regex, regex_objects

from thue.automata.bridges import Table, check_pyformlang_names
from thue.automata.gaps import GapPattern
from thue.core.limits import checkpoint
from thue.core.words import Word


def regex_of_patterns(letters: Word, patterns: Sequence[GapPattern]) -> Any:
    symbols = _symbols(letters)
    any_letter = _union(symbols)
    anything = any_letter.kleene_star()
    alternatives = []
    for pattern in patterns:
        checkpoint()
        factors = []
        for gap, keyword in pattern:
            factors += [any_letter] * gap + [symbols[code] for code in keyword] + [anything]
        alternatives.append(_product(factors))
    return _product([anything, _union(alternatives)])


def regex_of_automaton(letters: Word, table: Table, accepting: Collection[int]) -> Any:
    """By state elimination, cheapest state first."""
    symbols = _symbols(letters)
    source, sink = -1, -2
    leaving: dict[int, dict[int, Any]] = {state: {} for state in (source, *range(len(table)))}
    entering: dict[int, set[int]] = {state: set() for state in (sink, *range(len(table)))}

    def connect(state: int, target: int, regex: Any) -> None:
        known = leaving[state].get(target)
        leaving[state][target] = regex if known is None else known.union(regex)
        entering[target].add(state)

    connect(source, 0, _product([]))
    for state, row in enumerate(table):
        for symbol, target in zip(symbols, row, strict=True):
            connect(state, target, symbol)
        if state in accepting:
            connect(state, sink, _product([]))
    remaining = set(range(len(table)))
    while remaining:
        state = min(remaining, key=lambda state: len(entering[state]) * len(leaving[state]))
        remaining.remove(state)
        exits = leaving.pop(state)
        loop = [exits.pop(state).kleene_star()] if state in exits else []
        for before in sorted(entering.pop(state) - {state}):
            checkpoint()
            entrance = leaving[before].pop(state)
            for after, departure in exits.items():
                connect(before, after, _product([entrance, *loop, departure]))
        for after in exits:
            entering[after].discard(state)
    return leaving[source].get(sink, _union([]))


def _leaf(node: Any) -> Any:
    regex = Regex("")
    regex.head, regex.sons = node, []
    return regex


def _symbols(letters: Word) -> list[Any]:
    check_pyformlang_names(letters)
    return [_leaf(regex_objects.Symbol(letter)) for letter in letters]


def _union(parts: Sequence[Any]) -> Any:
    return _balanced(parts, Regex.union) if parts else _leaf(regex_objects.Empty())


def _product(parts: Sequence[Any]) -> Any:
    parts = [part for part in parts if not isinstance(part.head, regex_objects.Epsilon)]
    return _balanced(parts, Regex.concatenate) if parts else _leaf(regex_objects.Epsilon())


def _balanced(parts: Sequence[Any], join: Callable[[Any, Any], Any]) -> Any:
    """A shallow tree, since pyformlang walks it recursively."""
    if len(parts) == 1:
        return parts[0]
    half = len(parts) // 2
    return join(_balanced(parts[:half], join), _balanced(parts[half:], join))
