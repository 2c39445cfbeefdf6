"""Geser, Hofbauer and Waldmann, "Match-bounded string rewriting systems".

Give each letter a height, and let a step put its letters one above the lowest that it replaces. If
an automaton shows that heights stay bounded on the forward closures, the rules terminate.
"""

from __future__ import annotations

from thue import _native
from thue.core.answers import counted
from thue.rewriting.checks.problems import Finding, Termination, codes


def by_match_bounds(problem: Termination) -> Finding | None:
    if not all(left for left, _ in problem.rules):
        return None
    states, edges, jumps = _native.match_bound_automaton(
        [(codes(u), codes(v)) for u, v in problem.rules]
    )
    bound = max((height for *_, height, _ in edges), default=0)
    reason = f"an automaton of {counted(states, 'state')} shows the match bound {bound}"
    named = [
        [source, problem.letters[letter], height, target]
        for source, letter, height, target in edges
    ]
    return Finding("match bounds", reason, data={"transitions": named, "empty_transitions": jumps})
