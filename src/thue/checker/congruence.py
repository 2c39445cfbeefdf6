"""Checks of the questions about a congruence: complete, equal and size."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import product
from typing import Any

from thue.checker import counting
from thue.checker.claims import Claims, integer, natural, require, said_yes, unknown_method
from thue.checker.coefficients import Numbers
from thue.checker.completion import Kind, check_equal, follows, separates, solved
from thue.checker.polynomials import Polynomial, Polynomials
from thue.checker.rules import Congruence
from thue.checker.vectors import Vector, Vectors
from thue.checker.words import Index, Words, places
from thue.core.answers import Json
from thue.core.limits import checkpoint, paced


def complete(system: Congruence, problem: Json, answer: Json) -> Claims:
    yield "the result has the letters and the order of the problem"
    keys = "letters", "inverses", "order", "over", "commutative"
    require(all(answer.get(key) == problem["system"].get(key) for key in keys), "it has not")
    require(not answer.get("equations"), "it has an equation that is no rule")
    basis = system.with_rules(system.read_rules(answer["rules"]))
    degree = math.inf if answer["complete"] else natural(answer["degree"])
    yield from separates(system, basis, degree)
    yield "no rule reduces another"
    within = basis.with_rules(rule for rule in basis.rules if system.degree(rule[0]) <= degree)
    require(len(within.minimal_rules()) == len(within.rules), "a left side is reducible")
    require(all(within.normal_form(v) == v for _, v in within.rules), "a right side is reducible")
    if degree < math.inf:
        yield "no relation is lost"
        check_equal(basis, [rule for rule in system.rules if not basis.joins(*rule)])
    yield from follows(system, basis, answer)


def equal(system: Congruence, problem: Json, answer: Json) -> Claims:
    left, right = system.read(problem["left"]), system.read(problem["right"])
    if not said_yes(answer):
        yield from _differ(system, left, right, answer["proof"])
    elif "derivation" in answer:
        yield "the derivation leads from one to the other"
        require(system.derived(answer["derivation"]) == (left, right), "it has other ends")
    else:
        yield "plain completion joins them"
        check_equal(system, [(left, right)])


def _differ(system: Any, left: Any, right: Any, proof: Json) -> Claims:
    method, of_polynomials = proof["method"], isinstance(system, Polynomials)
    if method == "complete system":
        basis, degree = _basis(system, proof), proof.get("degree")
        if degree is not None:
            yield "all the rules are homogeneous, and reach the degree of the difference"
            require(of_polynomials and system.over.is_ring, "a degree is for rings only")
            for u, v in [*system.rules, *basis.rules]:
                require(len({len(word) for word, _ in u ^ v}) <= 1, "a rule is not homogeneous")
            require(system.degree(left ^ right) <= natural(degree), "the degree is too low")
            system = system.with_rules(system.oriented(u, v) for u, v in system.rules if u != v)
        yield from separates(system, basis, math.inf if degree is None else degree)
        yield "the normal forms differ"
        require(not basis.with_rules(basis.minimal_rules()).joins(left, right), "they do not")
    elif method == "letter count" and not of_polynomials:
        yield "no relation changes the weight, and the two weights differ"
        weigh, modulus = _weighing(system, proof["weights"]), natural(proof["modulus"])
        changes = [weigh(u) - weigh(v) for u, v in [(left, right), *system.rules]]
        residues = [change % modulus for change in changes] if modulus else changes
        require(residues[0] and not any(residues[1:]), "the weights do not tell them apart")
    elif method == "finite class":
        yield "the class of one is finite, and lacks the other"
        start = system.read(proof["word"])
        require(start in (left, right) and left != right, "it is the class of neither")
        members = _class(system, start) if of_polynomials else system.both_ways().descendants(start)
        for count, member in enumerate(members, 1):
            require(count <= natural(proof["size"]), "it is larger")
            require(member == start or member not in (left, right), "it holds both")
    elif method == "strings" and of_polynomials:
        yield "the question is about words"
        words, u, v = system.as_strings(), system.as_word(left), system.as_word(right)
        require(words and u is not None and v is not None, "a side is not a word")
        yield from _differ(words, u, v, proof["proof"])
    elif method == "image" and of_polynomials:
        yield f"the coefficients map to {proof['over']}"
        image, convert = _image(system, Numbers(proof["over"]))
        yield from _differ(image, convert(left), convert(right), proof["proof"])
    else:
        raise unknown_method(proof)


def _basis(system: Kind, proof: Json) -> Kind:
    """It may use another order."""
    basis = system.with_order(proof["system"]["order"])
    return basis.with_rules(system.read_rules(proof["system"]["rules"]))


def _weighing(system: Any, weights: Json) -> Callable[[Any], int]:
    if isinstance(system, Vectors):
        return lambda word: sum(
            integer(weights.get(a, 0)) * n for a, n in zip(system.letters, word, strict=True)
        )
    by_code = {system.code[name]: integer(weight) for name, weight in weights.items()}
    return lambda word: sum(by_code.get(letter, 0) for letter in word)


def _class(system: Polynomials, start: Polynomial) -> Iterator[Polynomial]:
    """A multiple of a side of a relation, wherever it is a summand, gives way to the other side."""
    name, ways = system.over.name, system.both_ways().rules
    require(name in ("N", "boolean") and all(u for u, _ in ways), "classes cannot be listed here")
    queue, seen = [start], {start}
    for polynomial in queue:
        yield polynomial
        terms = dict(polynomial)
        for (u, v), word in paced(product(ways, terms), 1):
            for at in places(part := min(u)[0], word):
                taken, given = (
                    system.multiple(1, word[:at], s, word[at + len(part) :]) for s in (u, v)
                )
                if all(terms.get(w, 0) >= value for w, value in taken):
                    options = [
                        {(w, terms[w] - c), (w, int(name == "boolean") or terms[w] - c)}
                        for w, c in taken
                    ]
                    for kept in paced(product(*options)):
                        if (
                            other := system.sum([*(terms | dict(kept)).items(), *given])
                        ) not in seen:
                            seen.add(other)
                            queue.append(other)


def _image(
    system: Polynomials, over: Numbers
) -> tuple[Polynomials, Callable[[Polynomial], Polynomial]]:
    source, modulus = system.over, over.modulus
    if over.name == "boolean":
        require(source.name in ("N", "tropical", "max-plus"), "there is no such map")
    else:
        divides = modulus and source.modulus and source.modulus % modulus == 0
        require(divides or (source.name in ("N", "Z") and over.is_ring), "there is no such map")
    image = system.as_strong()
    image.over = over

    def convert(polynomial: Polynomial) -> Polynomial:
        return image.sum(
            (w, c % modulus if modulus else c if over.is_ring else 1) for w, c in polynomial
        )

    relations = [(convert(u), convert(v)) for u, v in system.rules if convert(u) != convert(v)]
    image.rules = [image.oriented(u, v) for u, v in relations] if over.is_ring else relations
    return image, convert


def size(system: Any, problem: Json, answer: Json) -> Claims:
    proof, basis = answer["proof"], None
    if isinstance(system, Polynomials):
        yield "the coefficients are a field"
        require(system.over.name == "Q" or system.over.name.startswith("GF"), "they are not")
        system = system.as_strings() or system
    words = system.words if isinstance(system, Polynomials) else system
    if proof["method"] == "complete system":
        yield from separates(system, basis := _basis(system, proof))
        yield "there are that many normal forms"
        _check_count(basis, answer["size"], proof)
        if answer["size"] != "infinite":
            yield from follows(system, basis, answer)
    else:
        yield f"it is infinite by the method {proof['method']}"
        require(answer["size"] == "infinite", "the method proves no finite size")
        _check_infinite(system, proof)
    if answer["words"] or answer["by_length"] or answer["growth"]:
        if basis is None or proof["system"]["order"] != problem["system"]["order"]:
            yield "plain completion finds the normal forms"
            basis = solved(system)
        elif answer["size"] == "infinite":
            yield from follows(system, basis, answer)
        yield "the lists and the series are those of the normal forms"
        given = list(map(words.read, answer["words"]))
        if isinstance(basis, Vectors):
            forms: Iterator[Any] = (word for layer in _layers(basis) for word in layer)
            bound = len(basis.letters) + sum(
                map(max, zip(*(u for u, _ in basis.rules), strict=True))
            )
        else:
            forms, bound = counting.words(basis.index), counting.live_states(basis.index)
        counting.check_lists(answer, given, forms, _counts(basis))
        if answer["growth"]:
            counting.check_growth(answer["growth"], _counts(basis), bound)


def _check_count(basis: Any, claimed: Any, proof: Json) -> None:
    if claimed != "infinite":
        counting.check_total(_counts(basis), claimed)
    elif isinstance(basis, Vectors):
        bounded = {u.index(sum(u)) for u, _ in basis.rules if sum(u) in u}
        require(len(bounded) < len(basis.letters), "a power of each letter is reducible")
    else:
        words = basis.words if isinstance(basis, Polynomials) else basis
        counting.check_pump(basis.index, words.read(proof["pump"]))


def _check_infinite(system: Any, proof: Json) -> None:
    if proof["method"] == "untouched powers" and not isinstance(system, Vectors):
        words, sides = system, [side for rule in system.rules for side in rule]
        if isinstance(system, Polynomials):
            words, sides = system.words, [word for u, v in system.rules for word, _ in u ^ v]
        counting.check_pump(Index(words.letters, sides), words.read(proof["pump"]))
    elif proof["method"] == "letter count" and not isinstance(system, Polynomials):
        weigh, names = _weighing(system, proof["weights"]), proof["letters"]
        inside = (
            set(system.read(names)).issuperset if isinstance(system, Words) else lambda word: True
        )
        single = [system.read([a] if isinstance(system, Words) else {a: 1}) for a in names]
        require(any(map(weigh, single)), "every letter weighs 0")
        for u, v in paced(system.rules):
            if inside(u) or inside(v):
                require(
                    inside(u) and inside(v) and weigh(u) == weigh(v),
                    "a relation changes the weight",
                )
    else:
        raise unknown_method(proof)


def _counts(basis: Any) -> Iterator[int]:
    return map(len, _layers(basis)) if isinstance(basis, Vectors) else counting.counts(basis.index)


def _layers(basis: Vectors) -> Iterator[list[Vector]]:
    """The irreducible words of each degree."""
    layer = Counter([(0,) * len(basis.letters)])
    while forms := sorted(filter(basis.is_irreducible, paced(layer, 16)), key=basis.key):
        yield forms
        checkpoint()
        layer = Counter(
            (*w[:i], w[i] + 1, *w[i + 1 :]) for w in paced(forms, 16) for i in range(len(w))
        )
