"""Checks of proofs that string rules are confluent, or are not."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from itertools import dropwhile, pairwise

from thue.checker import reductions
from thue.checker.claims import Claims, listed, natural, premise, require, unknown_method
from thue.checker.termination import terminates
from thue.checker.words import Words
from thue.core.answers import Json
from thue.core.limits import checkpoint


def is_confluent(system: Words, proof: Json) -> Claims:
    yield f"the proof by {proof['method']} is about these rules"
    system = _numbered(system, proof)
    if proof["method"] == "Newman":
        yield from reductions.all_join(system, proof)
        yield from terminates(system, premise(proof))
    elif proof["method"] == "strongly closed":
        yield from reductions.strongly_closed(system, proof)
    elif proof["method"] == "parallel closed":
        yield "every critical pair is parallel closed"
        _check_parallel(system, proof)
    elif proof["method"] == "rule labelling":
        yield "every critical pair has a decreasing diagram"
        _check_labels(system, proof)
    elif proof["method"] == "reversal":
        yield from is_confluent(system.mirrored(), premise(proof))
    elif proof["method"] == "replacement":
        yield "each new rule is derived, and each old rule joins"
        new = system.with_rules(system.read_rules(premise(proof)["rules"]))
        require(
            set(new.rules) <= set(map(system.reduced, proof["derived"])), "a rule is not derived"
        )
        joined = [(new.reduced(there), new.reduced(back)) for there, back in proof["joined"]]
        sides = {(left, right) for (left, end), (right, same) in joined if end == same}
        require(set(system.rules) <= sides, "a rule does not join")
        yield from is_confluent(new, premise(proof))
    else:
        raise unknown_method(proof)


def is_not_confluent(system: Words, proof: Json) -> Claims:
    system = _numbered(system, proof)
    if proof["method"] == "divergence":
        yield from reductions.divergence(system, proof)
    elif proof["method"] == "separation":
        yield "two reducts of one word lie in two languages that rewriting never leaves"
        first, second = (_Language(system, automaton) for automaton in proof["automata"])
        for language, word in zip(
            (first, second), reductions.two_reducts(system, proof), strict=True
        ):
            require(
                language.read([0], word) & language.accepting, "a reduct is not in its language"
            )
            language.check_closed()
        yield "the languages are disjoint"
        first.check_disjoint(second)
    else:
        raise unknown_method(proof)


def _numbered(system: Words, proof: Json) -> Words:
    """Steps number the rules as their proof lists them."""
    rules = system.read_rules(proof["rules"])
    require(set(rules) == set(system.rules), "it is about other rules")
    return system.with_rules(rules)


def _check_parallel(system: Words, proof: Json) -> None:
    """The reduct of the step further right reaches the other by steps at disjoint places."""
    require(all(left for left, _ in system.rules), "a left side is empty")

    def in_parallel(steps: list[Json]) -> bool:
        return all("rule" in step for step in steps) and all(
            after["at"] >= step["at"] + len(system.rules[step["rule"]][1])
            for step, after in pairwise(steps)
        )

    for fork, ways in reductions.joins(system, proof):
        for side in (1, 0) if fork.at == 0 else (1,):
            require(any(in_parallel(way[side]) and not way[1 - side] for way in ways), "one is not")


def _check_labels(system: Words, proof: Json) -> None:
    labels = list(map(natural, proof["labels"]))

    def decreases(steps: list[Json], own: int, other: int) -> bool:
        require(not any("lemma" in step for step in steps), "a lemma has no label")
        rest = list(dropwhile(lambda label: label < own, (labels[step["rule"]] for step in steps)))
        return all(n <= other for n in rest[:1]) and all(n < max(own, other) for n in rest[1:])

    for fork, ways in reductions.joins(system, proof):
        a, b = labels[fork.first], labels[fork.second]
        require(any(decreases(u, a, b) and decreases(v, b, a) for u, v in ways), "one has none")


class _Language:
    """Of an automaton that starts in state 0, and need not be deterministic."""

    def __init__(self, system: Words, automaton: Json) -> None:
        self._rules, self.accepting = system.rules, set(map(natural, automaton["accepting"]))
        self._edges: dict[int, dict[str, set[int]]] = defaultdict(lambda: defaultdict(set))
        for source, letter, target in listed(automaton["transitions"]):
            self._edges[natural(source)][system.code[letter]].add(natural(target))

    def read(self, states: Iterable[int], word: str) -> frozenset[int]:
        for letter in word:
            states = {target for state in states for target in self._edges[state].get(letter, ())}
        return frozenset(states)

    def check_closed(self) -> None:
        """Whatever is accepted after a left side is accepted after its right side."""
        states = {0}.union(
            *(targets for edges in self._edges.values() for targets in edges.values())
        )
        queue = [
            (reached, self.read([state], right))
            for state in states
            for left, right in self._rules
            for reached in self.read([state], left)
        ]
        seen = set(queue)
        for state, others in queue:
            checkpoint()
            require(
                state not in self.accepting or others & self.accepting, "a step leaves a language"
            )
            for letter, targets in self._edges[state].items() if state not in others else ():
                queue += (fresh := {(t, self.read(others, letter)) for t in targets} - seen)
                seen |= fresh

    def check_disjoint(self, other: _Language) -> None:
        queue, seen = [(0, 0)], {(0, 0)}
        for ours, theirs in queue:
            checkpoint()
            require(
                ours not in self.accepting or theirs not in other.accepting, "they share a word"
            )
            for letter, targets in self._edges[ours].items():
                queue += (
                    fresh := {(p, q) for p in targets for q in other.read([theirs], letter)} - seen
                )
                seen |= fresh
