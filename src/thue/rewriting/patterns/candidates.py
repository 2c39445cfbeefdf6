"""The exact search as a SAT problem, where the subject has finitely many candidates.

A candidate is an instance that avoids the patterns without gaps. Candidates are the paths of a
graph that remembers only the last few letters. If it has no cycle, the solver chooses a path, and
Horn clauses follow the automaton's other states along it. Unlike a search from left to right, the
solver may decide the most constrained letters first.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from thue import _native
from thue.core.limits import checkpoint
from thue.core.sat import Formula

Choice = tuple[int, int]
"""A move's index at its position, and the letter that it reads, or -1."""

_MOST_CHOICES_TRIED = 1_000_000
_MOST_FACTS = 2_000_000


class _Node(NamedTuple):
    position: int
    states: frozenset[int]


_Edges = dict[_Node, list[tuple[Choice, _Node]]]


def search_candidates(
    nfa: _native.GapNfa,
    choices: Callable[[int], Iterator[tuple[Choice, int]]],
    accepting: Sequence[bool],
) -> tuple[list[Choice] | None, bool]:
    """A path that avoids every pattern, or whether it is certain that there is none.

    `choices(position)` gives the subject's ways on, each with the next position.
    """
    step = cache(lambda state, letter: nfa.successors(state, letter) if letter >= 0 else [state])
    start = _Node(0, frozenset([nfa.start]))
    if (edges := _explore(nfa, step, start, choices)) is None:
        return None, False
    edges = _trimmed(edges, accepting)
    if start not in edges or nfa.start == nfa.matched:
        return None, True
    try:
        graph = {node: [target for _, target in exits] for node, exits in edges.items()}
        order = list(TopologicalSorter(graph).static_order())[::-1]
    except CycleError:
        return None, False

    with Formula() as formula:
        if (taken := _encode(formula, nfa, step, edges, order, accepting)) is None:
            return None, False
        if (model := formula.solve()) is None:
            return None, True
    path, node = [], start
    while not accepting[node.position]:
        choice, node = next(e for e, v in zip(edges[node], taken[node], strict=True) if v in model)
        path.append(choice)
    return path, False


def _encode(
    formula: Formula,
    nfa: _native.GapNfa,
    step: Callable[[int, int], list[int]],
    edges: _Edges,
    order: list[_Node],
    accepting: Sequence[bool],
) -> dict[_Node, list[int]] | None:
    """The variables that say which edges are taken; None if the formula grows too large."""
    taken = {node: [formula.variable() for _ in edges[node]] for node in order}
    visited = {node: formula.variable() for node in order}
    formula.add(true := visited[order[0]])
    entrances: dict[_Node, list[int]] = defaultdict(list)
    # For each node and state, the edges that bring the state, each with a condition.
    causes: dict[_Node, dict[int, set[tuple[int, int]]]] = {n: defaultdict(set) for n in order}
    size = 0
    for node in order:
        checkpoint()
        if not accepting[node.position]:
            formula.add(-visited[node], *taken[node])
        if entrances[node]:
            formula.add(-visited[node], *entrances[node])
        holds = dict.fromkeys(node.states, true)
        for state, ways in causes.pop(node).items():
            conditions = {condition for _, condition in ways}
            if len(conditions) == 1 and len(ways) == len(entrances[node]):
                holds[state] = conditions.pop()  # A state that merely persists needs no variable.
            else:
                holds[state] = formula.variable()
                for edge, condition in ways:
                    formula.add(-edge, -condition, holds[state])
        if (size := size + len(holds) * len(edges[node])) > _MOST_FACTS:
            return None
        for edge, ((_, letter), target) in zip(taken[node], edges[node], strict=True):
            entrances[target].append(edge)
            formula.add(-edge, visited[target])
            formula.add(-edge, visited[node])
            for state, condition in holds.items():
                for after in step(state, letter):
                    if after == nfa.matched:
                        formula.add(-edge, -condition)
                    elif after not in target.states:
                        causes[target][after].add((edge, condition))
    return taken


def _explore(
    nfa: _native.GapNfa,
    step: Callable[[int, int], list[int]],
    start: _Node,
    choices: Callable[[int], Iterator[tuple[Choice, int]]],
) -> _Edges | None:
    """The graph that forgets every state inside a gap, unless it is too large."""
    in_gap = cache(lambda state: state != nfa.start and state in nfa.successors(state, -1))
    edges: _Edges = {start: []}
    queue, tried = [start], 0
    for node in queue:
        checkpoint()
        for choice, position in choices(node.position):
            if (tried := tried + len(node.states)) > _MOST_CHOICES_TRIED:
                return None
            states = {after for state in node.states for after in step(state, choice[1])}
            if nfa.matched not in states:
                target = _Node(position, frozenset(s for s in states if not in_gap(s)))
                edges[node].append((choice, target))
                if target not in edges:
                    edges[target] = []
                    queue.append(target)
    return edges


def _trimmed(edges: _Edges, accepting: Sequence[bool]) -> _Edges:
    """Only the nodes from which the subject can be finished."""
    sources = defaultdict(list)
    for node, exits in edges.items():
        for _, target in exits:
            sources[target].append(node)
    queue = [node for node in edges if accepting[node.position]]
    live = set(queue)
    for node in queue:
        queue += (fresh := set(sources[node]) - live)
        live |= fresh
    return {n: [e for e in exits if e[1] in live] for n, exits in edges.items() if n in live}
