"""Strongly connected components, by Tarjan's algorithm without recursion.

>>> components({1: [2], 2: [1, 3], 3: []})
[[3], [1, 2]]
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import TypeVar

from thue.core.limits import checkpoint

Node = TypeVar("Node", bound=Hashable)


def components(graph: Mapping[Node, Iterable[Node]]) -> list[list[Node]]:
    """Each comes after all those that it leads to."""
    found: list[list[Node]] = []
    low: dict[Node, int] = {}
    stack: list[Node] = []
    for root in graph:
        if root in low:
            continue
        low[root] = 0
        stack.append(root)
        path = [(root, 0, iter(graph[root]))]
        while path:
            node, place, targets = path[-1]
            for target in targets:
                if target not in low:
                    low[target] = len(stack)
                    path.append((target, len(stack), iter(graph[target])))
                    stack.append(target)
                    if not len(low) % 1024:
                        checkpoint()
                    break
                low[node] = min(low[node], low[target])
            else:
                path.pop()
                if low[node] == place:
                    found.append(stack[place:])
                    del stack[place:]
                    low.update(dict.fromkeys(found[-1], len(graph)))
                else:
                    low[path[-1][0]] = min(low[path[-1][0]], low[node])
    return found


def final_parts(edges: Sequence[Sequence[int]], nodes: int) -> list[int]:
    """The least node of each component that no edge leaves. The later nodes' edges are unknown."""
    graph = dict(enumerate(edges)) | dict.fromkeys(range(len(edges), nodes), ())
    return sorted(
        min(part)
        for part in components(graph)
        if max(part) < len(edges) and set(part).issuperset(t for node in part for t in graph[node])
    )
