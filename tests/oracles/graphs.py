"""A graph is a dict from each node to a set of nodes."""


def reachable(graph, start):
    found, queue = {start}, [start]
    for node in queue:
        queue += graph[node] - found
        found |= graph[node]
    return found


def has_cycle(graph):
    left = set(graph)
    while ends := {node for node in left if not graph[node] & left}:
        left -= ends
    return bool(left)


def is_confluent_below(graph, start):
    """In a finite graph, that is when some node can be reached from all."""
    return bool(set.intersection(*(reachable(graph, node) for node in reachable(graph, start))))
