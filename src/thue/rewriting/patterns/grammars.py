"""A word of a context-free language that avoids some linear patterns.

This is Earley's parser run on the states of the automaton in place of the positions of a word.
An item says that the start of a production can lead from one rejecting state to another. Short
items go first, and only the states that they reach are built.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from thue import _native
from thue.automata.bridges import Grammar
from thue.core.errors import Limit, LimitReached
from thue.core.limits import MAX_WORD_LENGTH, checkpoint
from thue.core.words import Codes
from thue.rewriting.patterns.subjects import UNBOUNDED, Outcome, Witness

_STEPS_PER_ITEM = 200


class _Text(NamedTuple):
    """A word as a tree, since it may be exponentially long."""

    length: int
    parts: tuple[_Text | int, ...]


class _Item(NamedTuple):
    production: int
    dot: int
    origin: int
    state: int


class GrammarSubject:
    def __init__(self, grammar: Grammar, code_of: Mapping[str, int]) -> None:
        self._start = ~grammar.start
        self._heads = [~head for head, _ in grammar.productions]
        self._bodies = [
            [code_of[symbol] if isinstance(symbol, str) else ~symbol for symbol in body]
            for _, body in grammar.productions
        ]
        self._productions_of = defaultdict(list)
        for production, head in enumerate(self._heads):
            self._productions_of[head].append(production)

    def search(self, nfa: _native.GapNfa, effort: int = UNBOUNDED) -> Outcome:
        dfa = _native.SubsetDfa(nfa)
        queue: list[tuple[int, int, _Item, _Text]] = []
        ages = count()
        done: set[_Item] = set()
        # Both by nonterminal and the state where it begins.
        waiting: dict[tuple[int, int], list[tuple[_Item, _Text]]] = {}
        reached: dict[tuple[int, int], dict[int, _Text]] = defaultdict(dict)

        def predict(nonterminal: int, state: int) -> None:
            waiting[nonterminal, state] = []
            for production in self._productions_of[nonterminal]:
                heappush(queue, (0, next(ages), _Item(production, 0, state, state), _Text(0, ())))

        def advance(item: _Item, text: _Text, state: int, part: _Text | int) -> None:
            length = text.length + (part.length if isinstance(part, _Text) else 1)
            moved = item._replace(dot=item.dot + 1, state=state)
            heappush(queue, (length, next(ages), moved, _Text(length, (text, part))))

        if not dfa.accepting(0):
            predict(self._start, 0)
        while queue:
            checkpoint()
            if len(done) * _STEPS_PER_ITEM > effort:
                return Outcome(None, False)
            _, _, item, text = heappop(queue)
            if item in done:
                continue
            done.add(item)
            body = self._bodies[item.production]
            if item.dot == len(body):
                call = self._heads[item.production], item.origin
                if call == (self._start, 0):
                    return Outcome(Witness(_spell(text), {}), False)
                if reached[call].setdefault(item.state, text) is text:
                    for caller, before in waiting[call]:
                        advance(caller, before, item.state, text)
            elif (symbol := body[item.dot]) >= 0:
                if not dfa.accepting(target := dfa.row(item.state)[symbol]):
                    advance(item, text, target, symbol)
            else:
                if (symbol, item.state) not in waiting:
                    predict(symbol, item.state)
                waiting[symbol, item.state].append((item, text))
                for target, part in reached[symbol, item.state].items():
                    advance(item, text, target, part)
        return Outcome(None, True)


def _spell(text: _Text) -> Codes:
    if text.length > MAX_WORD_LENGTH:
        raise LimitReached(Limit.LENGTH)
    word: list[int] = []
    pending: list[_Text | int] = [text]
    while pending:
        part = pending.pop()
        if isinstance(part, int):
            word.append(part)
            if len(word) % 1024 == 0:
                checkpoint()
        elif part.length:
            pending += reversed(part.parts)
    return tuple(word)
