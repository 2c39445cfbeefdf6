"""Checks of confluence and termination, for each kind of system."""

from __future__ import annotations

from collections import Counter
from operator import mul
from typing import Any

from thue.checker import confluence, reductions, semirings, termination
from thue.checker.claims import Claims, listed, natural, premise, require, said_yes, unknown_method
from thue.checker.patterns import Patterns
from thue.checker.polynomials import Polynomials
from thue.checker.vectors import Vectors, divides
from thue.checker.words import Words
from thue.core.answers import Json


def terminating(system: Any, problem: Json, answer: Json) -> Claims:
    system, proof, yes = _plainest(system, problem), answer["proof"], said_yes(answer)
    if isinstance(system, Polynomials):
        return (semirings.terminates if yes else semirings.runs_forever)(system, proof)
    if isinstance(system, Vectors):
        return (_vectors_terminate if yes else _vectors_loop)(system, proof)
    if not yes:
        return termination.loops(system, proof)
    return (termination.terminates if isinstance(system, Words) else _patterns_terminate)(
        system, proof
    )


def confluent(system: Any, problem: Json, answer: Json) -> Claims:
    system, proof, yes = _plainest(system, problem), answer["proof"], said_yes(answer)
    if isinstance(system, Words):
        return (confluence.is_confluent if yes else confluence.is_not_confluent)(system, proof)
    if not yes and proof["method"] == "divergence":
        return reductions.divergence(system, proof)
    if isinstance(system, Polynomials):
        return semirings.confluence_is(yes, system, proof)
    if yes and isinstance(system, Vectors):
        return _vectors_are_confluent(system, proof)
    raise unknown_method(proof)


def _plainest(system: Any, problem: Json) -> Any:
    if isinstance(system, Patterns) and all(
        system.variables.isdisjoint(u) for u, _ in system.rules
    ):
        return Words(problem["system"])
    return system


def _patterns_terminate(system: Patterns, proof: Json) -> Claims:
    yield "no rule copies a variable, and each loses weight by the first weights that it changes"
    if proof["method"] != "pattern weights":
        raise unknown_method(proof)
    rules = system.rules
    for named in listed(proof["weights"]):
        weight = {system.code[name]: natural(value) for name, value in named.items()}
        lightest = system.shortest * min((weight[a] for a in system.letters), default=0)
        weight |= dict.fromkeys(system.variables, lightest)
        losses = [
            sum(map(weight.__getitem__, u)) - sum(map(weight.__getitem__, v)) for u, v in rules
        ]
        require(min(losses, default=0) >= 0, "a rule may add weight")
        rules = [rule for rule, loss in zip(rules, losses, strict=True) if not loss]
    require(not rules, "a rule loses no weight")
    for left, right in system.rules:
        require(system.variables.isdisjoint(Counter(right) - Counter(left)), "a variable is copied")


def _vectors_terminate(system: Vectors, proof: Json) -> Claims:
    yield f"every rule decreases by the {proof['method']}"
    if proof["method"] == "order":
        require(all(map(system.with_order(proof["order"]).decreases, system.rules)), "one does not")
    elif proof["method"] == "weights":
        weights = system.read(proof["weights"])
        falling = (sum(map(mul, weights, u)) > sum(map(mul, weights, v)) for u, v in system.rules)
        require(all(falling), "one does not")
    else:
        raise unknown_method(proof)


def _vectors_loop(system: Vectors, proof: Json) -> Claims:
    yield "a word rewrites to a multiple of itself"
    require(proof["loop"]["steps"] and divides(*system.reduced(proof["loop"])), "it does not")


def _vectors_are_confluent(system: Vectors, proof: Json) -> Claims:
    if proof["method"] == "reversible":
        yield "each rule's reverse is a rule"
        require(set(system.both_ways().rules) == set(system.rules), "one's is not")
    elif proof["method"] == "strongly closed":
        yield from reductions.strongly_closed(system, proof)
    elif proof["method"] == "Newman":
        yield from reductions.all_join(system, proof)
        yield from _vectors_terminate(system, premise(proof))
    else:
        raise unknown_method(proof)
