"""Checks by the theorems of Otto and Sokratova, "Reduction relations for monoid semirings"."""

from __future__ import annotations

from itertools import combinations

from thue.checker import confluence, reductions, termination
from thue.checker.claims import Claims, natural, premise, require, unknown_method
from thue.checker.polynomials import Polynomials
from thue.core.answers import Json
from thue.core.limits import paced


def terminates(system: Polynomials, proof: Json) -> Claims:
    method = proof["method"]
    yield f"the hypotheses of the method {method} hold"
    if not system.rules:
        return
    require(not system.weak or system.over.name == "N", "weak reduction terminates over N only")
    dropped = set(map(natural, proof.get("dropped", ())))
    if method == "coefficient sum" or dropped:
        require(system.weak, "the sum of coefficients is for weak reduction")
        gains = [sum(c for _, c in right) - times for (_, times), right in system.terms]
        require(max(gains) <= 0, "a rule raises the sum of the coefficients")
        dropped = {
            number
            for number, gain in enumerate(gains)
            if gain < 0 and (number in dropped or not dropped)
        }
    words = [
        (left, word)
        for number, ((left, times), right) in enumerate(system.terms)
        for word, value in right
        if number not in dropped and not (system.weak and word == left and value < times)
    ]
    if method == "decreasing":
        require(
            all(map(system.words.with_order(proof["order"]).decreases, words)),
            "a rule does not decrease",
        )
    elif method == "word by word":
        yield from termination.terminates(system.words.with_rules(words), premise(proof))
    elif method == "coefficient sum":
        require(len(dropped) == len(system.rules), "a rule keeps the sum of the coefficients")
    else:
        raise unknown_method(proof)


def runs_forever(system: Polynomials, proof: Json) -> Claims:
    if proof["method"] == "cycle":
        yield "a polynomial rewrites to itself"
        start, end = system.reduced(proof["cycle"])
        require(proof["cycle"]["steps"] and start == end, "it does not")
    elif proof["method"] == "loop":
        yield "a term rewrites weakly to a sum with a multiple of it as a summand"
        ((word, value),), end = system.reduced(proof["loop"])
        found = dict(end)[
            system.words.read(proof["before"]) + word + system.words.read(proof["after"])
        ]
        holds = found == value or (system.over.name == "N" and found > value)
        require(system.weak and proof["loop"]["steps"] and holds, "it does not")
    elif proof["method"] == "word by word":
        yield "the words loop, and no coefficient on the way can vanish"
        words = system.words.with_rules(system.words.read_rules(premise(proof)["rules"]))
        for u, v in words.rules:
            rights = [dict(right) for left, right in system.terms if left == (u, system.over.one)]
            lasting = (
                system.over.is_regular(right[v])
                for right in rights
                if v in right and u not in right
            )
            require(any(lasting), "a coefficient may vanish")
        yield from termination.loops(words, premise(proof))
    else:
        raise unknown_method(proof)


def confluence_is(yes: bool, system: Polynomials, proof: Json) -> Claims:
    method, over = proof["method"], system.over
    yield f"the hypotheses of the method {method} hold"
    if method == "strings":
        require(not system.weak or over.name == "N", "weak reduction inherits over N only")
        words = system.as_strings()
        require(words, "a rule is not between words")
        check = confluence.is_confluent if yes else confluence.is_not_confluent
        yield from check(words or system.words, premise(proof))
    elif yes and method == "reversible":
        require(system.weak and over.is_ring, "steps can be undone only weakly, and in a ring")
    elif yes and method == "critical pairs":
        require(
            all(times == over.one for (_, times), _ in system.terms),
            "a left side has a coefficient",
        )
        values = {value for _, right in system.rules for _, value in right}
        if not all(map(over.is_central, values)):
            require(not system.weak, "a coefficient is not central")
            for a, b in paced(combinations(values, 2)):
                require(
                    over.multiply(a, b) == over.multiply(b, a), "two coefficients do not commute"
                )
        # Strong steps are weak ones, and congruent polynomials then share a strong normal form.
        checked = system if over.name == "N" else system.as_strong()
        yield from reductions.all_join(checked, proof)
        yield from terminates(checked, premise(proof))
    else:
        raise unknown_method(proof)
