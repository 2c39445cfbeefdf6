"""Checks of proofs that string rules terminate, or do not.

Each step of a proof is applied to the rules that the steps before it left. The rules that a proof
itself lists are never trusted.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from copy import copy

from thue.checker import chains, closures
from thue.checker.claims import Claims, listed, natural, premise, require, unknown_method
from thue.checker.rules import Rule, Rules
from thue.checker.words import Words, order_key
from thue.core.answers import Json
from thue.core.limits import paced


def loops(system: Rules, proof: Json) -> Claims:
    yield "a word rewrites to one that contains it"
    if proof["method"] != "loop":
        raise unknown_method(proof)
    start, end = system.reduced(proof["loop"])
    require(proof["loop"]["steps"] and start in end, "it does not")


def terminates(system: Words, proof: Json) -> Claims:
    rules = list(dict.fromkeys(system.rules))
    while rules:
        method = proof["method"]
        yield f"a step by {method} holds"
        if method == "order":
            rank = {ord(system.code[name]): i for i, name in enumerate(listed(proof["letters"]))}
            require(
                {ord(a) for u, v in rules for a in u + v} <= rank.keys(), "a letter has no rank"
            )
            key = order_key(proof["order"], len(proof["letters"]))
            decreasing = (key(u.translate(rank)) > key(v.translate(rank)) for u, v in paced(rules))
            require(all(decreasing), "a rule does not decrease")
            return
        if method == "reversal":
            rules = [(left[::-1], right[::-1]) for left, right in rules]
        elif method == "weights":
            rules = _lighter_removed(system, rules, proof["weights"])
        elif method == "match bounds":
            return closures.check_match_bounds(system, rules, proof)
        elif method == "tiling":
            system, rules = _by_tiling(system, rules, proof)
        elif method == "dependency pairs":
            yield from _by_dependency_pairs(system, rules, proof)
            return
        else:
            raise unknown_method(proof)
        proof = premise(proof) if rules else proof


def _lighter_removed(system: Words, rules: Sequence[Rule], weights: Json) -> list[Rule]:
    """The rules that keep the weight. None may add to it."""
    weight = {system.code[name]: natural(value) for name, value in weights.items()}
    losses = [
        sum(weight.get(a, 0) for a in u) - sum(weight.get(a, 0) for a in v) for u, v in paced(rules)
    ]
    require(min(losses, default=0) >= 0, "a rule adds weight")
    return [rule for rule, loss in zip(rules, losses, strict=True) if not loss]


def _with_letters(system: Words, code: dict[str, str]) -> Words:
    other = copy(system)
    other.code = code
    return other


def _by_tiling(system: Words, rules: list[Rule], proof: Json) -> tuple[Words, list[Rule]]:
    origins = closures.tiled_rules(system, rules, proof)
    on_tiles = _with_letters(system, {f"t{i}": chr(i) for i in range(len(proof["tiles"]))})
    tiled = list(origins)
    for weights in listed(proof["weights"]):
        tiled = _lighter_removed(on_tiles, tiled, weights)
    if proof["tiled"]:
        return on_tiles, tiled
    used = {origin for rule in tiled for origin in origins[rule]}
    return system, [rule for rule in rules if rule in used]


def _by_dependency_pairs(system: Words, rules: list[Rule], proof: Json) -> Claims:
    require(all(left for left, _ in rules), "a left side is empty")
    names, code = {letter: name for name, letter in system.code.items()}, dict(system.code)
    marked = {}
    for letter in sorted({left[0] for left, _ in rules}):
        require((name := names[letter] + proof["mark"]) not in code, "a marked letter is not new")
        marked[letter] = code[name] = chr(len(code))
    pairs = {
        (marked[left[0]] + left[1:], marked[right[at]] + right[at + 1 :])
        for left, right in paced(rules, 16)
        for at in range(len(right))
        if right[at] in marked and not left[1:].endswith(right[at:])
    }
    system = _with_letters(system, code)
    pending = _cyclic_parts(system.read_rules, rules, sorted(pairs), proof)
    for rules, part, proof in pending:
        yield f"a step by {proof['method']} holds"
        if proof["method"] == "dependency graph":
            pending += _cyclic_parts(system.read_rules, rules, part, proof)
            continue
        if proof["method"] == "weights":
            rules, part = (
                _lighter_removed(system, given, proof["weights"]) for given in (rules, part)
            )
        elif proof["method"] in ("natural matrices", "arctic matrices"):
            part = chains.pairs_left_by_matrices(system, rules, part, proof)
        else:
            raise unknown_method(proof)
        pending += [(rules, part, premise(proof))] if part else []


def _cyclic_parts(
    read: Callable[[object], list[Rule]], rules: list[Rule], pairs: list[Rule], proof: Json
) -> list[tuple[list[Rule], list[Rule], Json]]:
    """Each with the premise that is about it."""
    premises = [
        (set(read(given["dependency_pairs"])), given) for given in proof.get("premises", ())
    ]
    parts = []
    for part in chains.cycles(rules, pairs):
        fitting = [given for covered, given in premises if covered.issuperset(part)]
        require(fitting, "a cycle of dependency pairs has no proof")
        parts.append((rules, part, fitting[0]))
    return parts
