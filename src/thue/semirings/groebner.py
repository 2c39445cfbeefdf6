"""Gröbner bases over Q and prime fields, by the compiled kernel. Its arithmetic is exact."""

from __future__ import annotations

import math
from collections.abc import Callable
from fractions import Fraction
from functools import cache
from typing import TYPE_CHECKING, Any

from thue import _native
from thue.core.limits import checkpoint, paced, report
from thue.core.race import cores
from thue.core.words import Codes
from thue.rewriting.strings.engine import native_order
from thue.semirings.numbers import lowest
from thue.semirings.polynomials import Polynomial

if TYPE_CHECKING:
    from thue.semirings.system import SemiringSystem

UNBOUNDED = 2**31
_EFFORT_A_TURN = 5_000_000


class Groebner:
    """`reached` is the greatest degree that was asked for."""

    def __init__(self, system: SemiringSystem) -> None:
        self._system, self.reached = system, 0
        self._prime = system.over._characteristic or 0
        differences = [
            self._integral(fact.left - fact.right)[0] for fact in paced(system._facts, 64)
        ]
        self.homogeneous = all(len({len(word) for word, _ in terms}) <= 1 for terms in differences)
        order = native_order(system._order, len(system.letters))
        self.kernel = _native.groebner(
            len(system.letters), differences, order, self._prime, cores()
        )

    def run(self, degree: int = UNBOUNDED, check: Callable[[], None] = lambda: None) -> None:
        """Until every overlap up to that length resolves."""
        self.reached = max(self.reached, degree)
        while not self.kernel.run(_EFFORT_A_TURN, min(degree, UNBOUNDED)):
            report(f"degree {self.kernel.degree}, {self.kernel.size:,} rules")
            checkpoint()
            check()

    def remainder(self, polynomial: Polynomial) -> Polynomial:
        terms, scale = self._integral(polynomial)
        rest, denominator = self.kernel.remainder(terms)
        divide, decode = self._divider(scale * denominator), self._system._decode
        return polynomial._like({decode(word): divide(value) for word, value in paced(rest)})

    def rules(self) -> list[tuple[Polynomial, Polynomial]]:
        """Monic, and equivalent to the given relations at any time."""
        system = self._system
        codes, polynomials = self.kernel.basis()
        words, keys = (
            [system._decode(word) for word in codes],
            [system._order.key(tuple(w)) for w in codes],
        )
        rules = []
        for numbers, values in paced(polynomials, 16):
            lead = max(numbers, key=keys.__getitem__)
            divide = cache(self._divider(-values[numbers.index(lead)]))
            terms = dict(zip(map(words.__getitem__, numbers), map(divide, values), strict=True))
            del terms[words[lead]]
            rules.append(
                (keys[lead], system._polynomial({words[lead]: 1}), system._polynomial(terms))
            )
        return [(left, right) for _, left, right in sorted(rules, key=lambda rule: rule[0])]

    def _integral(self, polynomial: Polynomial) -> tuple[list[tuple[Codes, int]], int]:
        scale = math.lcm(*(value.denominator for value in polynomial._terms.values()))
        encode = self._system._encode
        return [
            (encode(word), int(value * scale)) for word, value in polynomial._terms.items()
        ], scale

    def _divider(self, divisor: int) -> Callable[[int], Any]:
        if prime := self._prime:
            inverse = pow(divisor, -1, prime)
            return lambda value: value * inverse % prime
        if abs(divisor) == 1:
            return divisor.__mul__
        return lambda value: lowest(Fraction(value, divisor))
