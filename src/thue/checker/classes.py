"""Checks of the questions that only commutative systems take."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import product

from thue.checker.claims import Claims, listed, natural, require, said_yes, unknown_method
from thue.checker.completion import check_equal, solved
from thue.checker.vectors import Vector, Vectors, divides, excess, minimal, minus, moved, plus
from thue.core.answers import Json
from thue.core.graphs import components
from thue.core.limits import checkpoint, paced


class _Semilinear:
    """Each of `bases` times any product of `periods`."""

    def __init__(self, system: Vectors, given: Json) -> None:
        self.bases, self.periods = (
            list(map(system.read, given[key])) for key in ("minimal", "periods")
        )
        require(all(map(any, self.periods)), "a period is empty")
        self.is_period = cache(lambda word: word in self.least_above((0,) * len(word), word))

    def __contains__(self, word: Vector) -> bool:
        return any(divides(base, word) and self.is_period(minus(word, base)) for base in self.bases)

    def least_above(self, base: Vector, floor: Vector) -> Iterator[Vector]:
        """Every sum of the base and periods that is above the floor is above one of these."""
        pending, seen = [base], {base}
        while pending:
            checkpoint()
            word = pending.pop()
            lacking = next((i for i, n in enumerate(floor) if word[i] < n), None)
            if lacking is None:
                yield word
                continue
            fresh = {plus(word, period) for period in self.periods if period[lacking]} - seen
            seen |= fresh
            pending += fresh

    def check_holds_class(self, system: Vectors, word: Vector) -> None:
        require(word in self, "the word itself is missing")
        for base, rule in product(self.bases, system.both_ways().rules):
            for member in self.least_above(base, rule[0]):
                require(moved(member, rule) in self, "a step leads out of the set")


def class_of(system: Vectors, problem: Json, answer: Json) -> Claims:
    word, members = system.read(problem["word"]), list(map(system.read, answer["members"]))
    periods: list[Vector] = []
    require(len(set(members)) == len(members), "a member is listed twice")
    if answer["size"] != "infinite":
        yield "listing the class gives that size"
        require(not any(answer[key] for key in ("minimal", "periods", "extreme")), "it has periods")
        _check_size(system, word, natural(answer["size"]))
    else:
        yield "the minimal words and periods give a set that holds the class"
        found = _Semilinear(system, answer)
        found.check_holds_class(system, word)
        require(periods := found.periods, "an infinite class has a period")
        yield "they are minimal, and none is missing"
        for words in found.bases, periods:
            require(len(minimal(words)) == len(words), "one divides another")
        for base in found.bases:
            for above in found.least_above(base, found.bases[0]):
                require(found.is_period(minus(above, found.bases[0])), "a period is missing")
        supports = {period: tuple(min(n, 1) for n in period) for period in periods}
        least = minimal(supports.values())
        extreme = {period for period in periods if supports[period] in least}
        require(
            set(map(system.read, answer["extreme"])) == extreme, "the extreme periods are wrong"
        )
        members += [*found.bases, *(plus(word, period) for period in periods)]
    yield "just those letters are bounded"
    bounded = [a for i, a in enumerate(system.letters) if not any(period[i] for period in periods)]
    require(answer["bounded"] == bounded, "others are")
    if members:
        yield "the words given are equal to the word, by plain completion"
        check_equal(system, [(word, member) for member in members])


def _check_size(system: Vectors, word: Vector, claimed: int) -> None:
    """Letters that may replace each other anywhere are counted together."""
    links: dict[int, list[int]] = {letter: [] for letter in range(len(word))}
    for u, v in system.both_ways().rules:
        if sum(u) == sum(v) == 1:
            links[u.index(1)].append(v.index(1))
    groups = components(links)

    def merged(vector: Vector) -> Vector:
        return tuple([sum(vector[letter] for letter in group) for group in groups])

    total, rules = 0, {(merged(u), merged(v)) for u, v in paced(system.both_ways().rules, 64)}
    for state in system.with_rules(rules).descendants(merged(word)):
        total += math.prod(math.comb(n + len(g) - 1, n) for n, g in zip(state, groups, strict=True))
        require(total <= claimed, "it is larger")
    require(total == claimed, "it is smaller")


def cover(system: Vectors, problem: Json, answer: Json) -> Claims:
    word = system.read(problem["word"])
    if problem["start"] is None:
        yield "a plain search backward finds the same minimal words"
        require(
            sorted(map(system.read, answer["minimal"])) == sorted(_covering(system, word)),
            "it finds others",
        )
    elif said_yes(answer):
        yield "the derivation leads from the start to a multiple of the word"
        ends = system.derived(answer["derivation"])
        require(
            ends == (system.read(problem["start"]), system.read(answer["result"])),
            "it has other ends",
        )
        require(divides(word, ends[1]), "it ends in no multiple")
    else:
        yield "no word that covers the word divides the start"
        known = list(map(system.read, answer.get("proof", {}).get("minimal", ())))
        start = system.read(problem["start"])
        require(
            not any(divides(found, start) for found in _covering(system, word, known)), "one does"
        )


def _covering(system: Vectors, word: Vector, known: Sequence[Vector] = ()) -> list[Vector]:
    """The least set with these words that is closed under steps backward."""
    found, rules = minimal([word, *known]), system.both_ways().rules
    for covered in (queue := list(found)):
        for left, right in rules if covered in found else ():
            checkpoint()
            before = plus(excess(covered, right), left)
            if not divides(covered, before) and not any(divides(old, before) for old in found):
                found = [*(old for old in found if not divides(before, old)), before]
                queue.append(before)
    return found


def subword(system: Vectors, problem: Json, answer: Json) -> Claims:
    word, names = system.read(problem["word"]), system.letters
    least = plus(system.read(problem["part"]), system.read(dict.fromkeys(problem["more"], 1)))
    free = [i for i, a in enumerate(names) if a in listed(problem["more"]) + problem["at_least"]]
    result = system.read(answer["result"]) if said_yes(answer) else None
    if result is not None:
        yield "the derivation leads from the word to the result"
        require(system.derived(answer["derivation"]) == (word, result), "it has other ends")
    yield "the paper's reduction to one basis gives the same result"
    fixed = [i for i in range(len(names)) if i not in free]

    def lifted(vector: Vector) -> Vector:
        """On the letters free < b < fixed < t, where b stands for t times the least word."""
        return (*(vector[i] for i in free), 0, *(vector[i] for i in fixed), 1)

    b = (0,) * len(free) + (1,) + (0,) * (len(fixed) + 1)
    rules = [(lifted(least), b), *((lifted(u), lifted(v)) for u, v in system.rules)]
    form = solved(system.with_order("lex").with_rules(rules)).normal_form(lifted(word))
    added = dict(zip(free, form, strict=False))
    found = (
        None
        if form[len(free) :] != b[len(free) :]
        else tuple(n + added.get(i, 0) for i, n in enumerate(least))
    )
    require(found == result, "it gives another")


def contained(system: Vectors, problem: Json, answer: Json) -> Claims:
    given = problem["system"], problem["other"]
    letters = list(dict.fromkeys([*given[0]["letters"], *given[1]["letters"]]))
    systems = [Vectors(one | {"letters": letters, "order": "degrevlex"}) for one in given]
    words = [systems[0].read(problem[key]) for key in ("word", "other_word")]
    proof, ways = answer["proof"], {"first": 0} | ({"second": 1} if problem["equal"] else {})
    if not said_yes(answer):
        i = ways[proof["class"]]
        yield f"the witness lies in the {proof['class']} class"
        witness = systems[i].read(answer["witness"])
        require(
            systems[i].derived(answer["derivation"]) == (words[i], witness), "it has other ends"
        )
        yield "plain completion tells it apart from the other word"
        require(not solved(systems[1 - i]).joins(witness, words[1 - i]), "it does not")
        return
    if proof["method"] != "containment":
        raise unknown_method(proof)
    for name, i in ways.items():
        equations = [(words[i], words[1 - i]), *systems[i].rules]
        if proof["classes"][i] is not None:
            yield f"the minimal words and periods give a set that holds the {name} class"
            found = _Semilinear(systems[i], proof["classes"][i])
            found.check_holds_class(systems[i], words[i])
            members = [*found.bases, *(plus(words[1 - i], period) for period in found.periods)]
            equations = [(member, words[1 - i]) for member in members]
        yield f"the other system equates all that makes up the {name} class, by plain completion"
        check_equal(systems[1 - i], equations)
