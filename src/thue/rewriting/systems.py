"""What pattern systems and string systems share: the automata of their left sides."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from thue import _native
from thue.automata import scanning
from thue.automata.counting import Count, count_irreducible, take_census
from thue.automata.dfa import DFA
from thue.automata.gaps import GapPattern
from thue.core.limits import limits, paced
from thue.core.words import Codes, Word
from thue.rewriting.base import NoncommutativeSystem
from thue.rewriting.rules import Rule, rules_json


@dataclass(frozen=True, init=False, repr=False)
class WordSystem(NoncommutativeSystem):
    """Its rules are between words."""

    rules: tuple[Rule[Word], ...]

    _COUNTS_EMPTY_WORD = True

    def automaton(
        self,
        *,
        minimal: bool = False,
        irreducible: bool = False,
        time: float | None = None,
        memory: int | str | None = None,
    ) -> DFA:
        """The complete DFA of the reducible words, or with `irreducible` of all the others."""
        with limits(time, memory):
            if minimal:
                table = self._subset_dfa().take_table()
                dfa = DFA(self.letters, table.minimal())
            else:
                dfa = self._full_automaton()
        dfa._system, dfa._is_minimal = self, minimal
        return dfa.complement() if irreducible else dfa

    def irreducible(
        self,
        *,
        words: int = 0,
        lengths: int | None = None,
        time: float | None = None,
        memory: int | str | None = None,
    ) -> Count:
        """Counts the irreducible words, lists the first `words`, and counts up to `lengths`."""
        return count_irreducible(
            self.letters,
            self._lazy_automaton,
            self._count,
            with_empty_word=self._COUNTS_EMPTY_WORD,
            regular=getattr(self, "linear", True),
            words=words,
            lengths=lengths,
            time=time,
            memory=memory,
        )._posed("irreducible", self)

    def scan(
        self, text: scanning.Text, *, time: float | None = None, memory: int | str | None = None
    ) -> scanning.Scan:
        """Where each left side first ends in a string, an open text file or a `pathlib.Path`."""
        found = scanning.scan(self.letters, lambda: self._gap_patterns, text, time, memory)
        return found._posed("scan", self)

    def _rules_json(self) -> Any:
        return rules_json(paced(self.rules))

    def _cancellations(self, written: Iterable[Rule[Word]]) -> list[Rule[Word]]:
        """The rules that the inverses add to those written."""
        present = set(written) if self.inverses else set()
        rules = (Rule(pair, ()) for pair in self._inverse_of.items())
        return [rule for rule in rules if rule not in present]

    @cached_property
    def _left_sides(self) -> tuple[Codes, ...]:
        return tuple([self._encode(rule.left) for rule in paced(self.rules)])

    @cached_property
    def _gap_patterns(self) -> tuple[GapPattern, ...]:
        return tuple(((0, left),) if left else () for left in self._left_sides)

    def _subset_dfa(self) -> _native.Dfa:
        return _native.SubsetDfa(_native.GapNfa(len(self.letters), self._gap_patterns))

    def _full_automaton(self) -> DFA:
        return DFA(self.letters, self._subset_dfa().take_table())

    def _lazy_automaton(self) -> _native.Dfa:
        return self._subset_dfa()

    def _count(self, kernel: _native.Dfa) -> Count | None:
        return take_census(self.letters, kernel)
