"""Subjects, and the exact search for an instance of one that avoids some linear patterns."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterator, Mapping
from enum import IntEnum
from typing import NamedTuple, Protocol

from thue import _native
from thue.automata.bridges import Nfa
from thue.core.limits import paced
from thue.core.words import Codes
from thue.rewriting.patterns.symbols import Values, is_linear, linearised, substitute

UNBOUNDED = 2**62
_EFFORT_FOR_SHORTEST = 3_000_000
_EFFORT_BEFORE_SAT = 10_000_000


class Witness(NamedTuple):
    word: Codes
    values: Values


class Outcome(NamedTuple):
    """Without a witness, `exhausted` says that none exists; otherwise the effort ran out."""

    witness: Witness | None
    exhausted: bool


class Subject(Protocol):
    def search(self, nfa: _native.GapNfa, effort: int = UNBOUNDED) -> Outcome:
        """Looks for an instance that the automaton rejects, for about `effort` steps."""


class _Action(IntEnum):
    """As in native/patterns/subject_product.hpp."""

    SKIP = 0
    READ = 1
    READ_ANY = 2
    BEGIN_RECORD = 3
    REPLAY = 4
    REPLAY_LAST = 5


class _Move(NamedTuple):
    action: _Action
    argument: int
    target: int
    cost: int = 0


class _Graph:
    """A subject as positions and moves between them, whose paths spell its instances."""

    moves: list[list[_Move]]
    accepting: list[bool]

    def search(self, nfa: _native.GapNfa, effort: int = UNBOUNDED) -> Outcome:
        product = _native.SubjectProduct(nfa, self.moves, self.accepting)
        path, exhausted = product.shortest_instance(min(effort, _EFFORT_FOR_SHORTEST))
        if path is None and not exhausted:
            if self._refuted_roughly(nfa, effort):
                return Outcome(None, True)
            path, exhausted = product.learning_search(min(effort, _EFFORT_BEFORE_SAT))
        if path is None and not exhausted and effort > _EFFORT_BEFORE_SAT:
            if effort == UNBOUNDED:
                path, exhausted = self._search_by_sat(nfa)
            if path is None and not exhausted:
                path, exhausted = product.learning_search(effort)
        return Outcome(None if path is None else self._witness(path), exhausted)

    def _search_by_sat(self, nfa: _native.GapNfa) -> tuple[list[tuple[int, int]] | None, bool]:
        from thue.rewriting.patterns.candidates import Choice, search_candidates

        def choices(position: int) -> Iterator[tuple[Choice, int]]:
            for index, move in enumerate(self.moves[position]):
                any_letter = move.action is _Action.READ_ANY
                for letter in range(nfa.letters) if any_letter else [move.argument]:
                    yield (index, letter), move.target

        if any(move.action is _Action.BEGIN_RECORD for moves in self.moves for move in moves):
            return None, False
        return search_candidates(nfa, choices, self.accepting)

    def _refuted_roughly(self, nfa: _native.GapNfa, effort: int) -> bool:
        return False

    def _witness(self, path: list[tuple[int, int]]) -> Witness:
        return Witness(tuple(letter for _, _, letter in self._letters_read(path)), {})

    def _letters_read(self, path: list[tuple[int, int]]) -> Iterator[tuple[int, _Action, int]]:
        position = 0
        for index, letter in path:
            move = self.moves[position][index]
            if move.action in (_Action.READ, _Action.READ_ANY):
                yield position, move.action, letter
            position = move.target


class PatternSubject(_Graph):
    def __init__(self, pattern: Codes, empty: bool) -> None:
        self.pattern, self.empty = pattern, empty
        self.moves = []
        self._symbol_at: list[int] = []
        self._occurrences = Counter(paced(pattern, 8192))
        self._records: dict[int, int] = {}
        last = {symbol: i for i, symbol in paced(enumerate(pattern), 8192)}
        for i, symbol in paced(enumerate(pattern)):
            if symbol >= 0:
                self._append(_Action.READ, symbol)
            elif symbol in self._records:
                action = _Action.REPLAY_LAST if i == last[symbol] else _Action.REPLAY
                self._append(action, self._records[symbol])
            else:
                self._append_variable(symbol)
            self._symbol_at += [symbol] * (len(self.moves) - len(self._symbol_at))
        self.accepting = [False] * len(self.moves) + [True]
        self.moves.append([])

    def _append(self, action: _Action, argument: int) -> None:
        self.moves.append([_Move(action, argument, len(self.moves) + 1)])

    def _append_variable(self, variable: int) -> None:
        record = -1
        if self._occurrences[variable] > 1:
            record = self._records[variable] = len(self._records)
            self._append(_Action.BEGIN_RECORD, record)
        if not self.empty:
            self._append(_Action.READ_ANY, record)
        self._append(_Action.SKIP, -1)
        loop = _Move(_Action.READ_ANY, record, len(self.moves) - 1, self._occurrences[variable])
        self.moves[-1].append(loop)

    def _refuted_roughly(self, nfa: _native.GapNfa, effort: int) -> bool:
        """Recording values is costly, and often the repetition has no part in a yes."""
        if is_linear(self.pattern):
            return False
        rough = PatternSubject(linearised(self.pattern), self.empty)
        return rough.search(nfa, min(effort, 100 * _EFFORT_FOR_SHORTEST)).exhausted

    def _witness(self, path: list[tuple[int, int]]) -> Witness:
        letters: dict[int, list[int]] = {symbol: [] for symbol in self.pattern if symbol < 0}
        for position, action, letter in self._letters_read(path):
            if action is _Action.READ_ANY:
                letters[self._symbol_at[position]].append(letter)
        values = {variable: tuple(value) for variable, value in letters.items()}
        return Witness(substitute(self.pattern, values), values)


class RegularSubject(_Graph):
    def __init__(self, automaton: Nfa, code_of: Mapping[str, int]) -> None:
        numbers: dict[Hashable, int] = {}
        self.moves = [[]]

        def position(state: Hashable) -> int:
            if state not in numbers:
                numbers[state] = len(self.moves)
                self.moves.append([])
            return numbers[state]

        for state in automaton.starts:
            self.moves[0].append(_Move(_Action.SKIP, -1, position(state)))
        for state, letter, target in paced(automaton.transitions):
            if letter is None:
                move = _Move(_Action.SKIP, -1, position(target))
            else:
                move = _Move(_Action.READ, code_of[letter], position(target), 1)
            self.moves[position(state)].append(move)
        finals = set(automaton.finals)
        self.accepting = [False] + [state in finals for state in numbers]
