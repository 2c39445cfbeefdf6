"""Prints the size of the minimal automaton of Example 1, as automata-lib builds it."""

import sys

from automata.fa.dfa import DFA
from automata.fa.nfa import NFA

blocks = [f"#{'a' * i}#" for i in range(1, int(sys.argv[1]) + 1)]
transitions = {"start": {"a": {"start"}, "#": {"start"}}, "end": {"a": {"end"}, "#": {"end"}}}
for block in blocks:
    pattern, state = f"{block}.{block}", "start"
    for i, symbol in enumerate(pattern, 1):
        target = "end" if i == len(pattern) else f"{block}{i}"
        transitions.setdefault(target, {"a": {target}, "#": {target}} if symbol == "." else {})
        for letter in "a#" if symbol == "." else symbol:
            transitions[state].setdefault(letter, set()).add(target)
        state = target
nfa = NFA(
    states=set(transitions),
    input_symbols={"a", "#"},
    transitions=transitions,
    initial_state="start",
    final_states={"end"},
)
print(len(DFA.from_nfa(nfa, minify=True).states))
