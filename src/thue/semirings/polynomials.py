"""Polynomials in letters that do not commute.

>>> x, y = Polynomial("x"), Polynomial("y")
>>> print((x + y) ** 2 - 2 * x * y)
y y + y x - x y + x x
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from types import MappingProxyType
from typing import Any

from thue.core.errors import InputError, natural_number
from thue.core.limits import checkpoint, paced
from thue.core.notation import Notation
from thue.core.words import Word, WordLike, format_word
from thue.semirings.names import semiring
from thue.semirings.protocol import Semiring

Terms = dict[Word, Any]
"""Without zeros."""


def by_length(word: Word) -> Any:
    return len(word), word


class Polynomial:
    """From text, or from a mapping of words to coefficients. It is immutable.

    A number in an expression is a coefficient; with `*` it multiplies from that side.
    """

    __slots__ = ("_hash", "_key", "_over", "_terms")

    def __init__(
        self, value: str | Mapping[WordLike, Any] = "0", over: str | Semiring = "Q"
    ) -> None:
        from thue.semirings.notation import PolynomialNotation

        self._over = semiring(over)
        self._key: Callable[[Word], Any] = by_length
        self._terms: Terms = PolynomialNotation(Notation(None, {}), self._over).terms(value)
        self._hash: int | None = None

    @classmethod
    def _of(cls, terms: Terms, over: Semiring, key: Callable[[Word], Any]) -> Polynomial:
        """It takes over the dict. `key` sorts words for printing."""
        polynomial = object.__new__(cls)
        polynomial._terms, polynomial._over, polynomial._key, polynomial._hash = (
            terms,
            over,
            key,
            None,
        )
        return polynomial

    @property
    def over(self) -> Semiring:
        return self._over

    @property
    def terms(self) -> Mapping[Word, Any]:
        """Each word's coefficient, greatest word first."""
        return MappingProxyType({word: self._terms[word] for word in self._words()})

    def __add__(self, other: Any) -> Polynomial:
        total = dict(self._terms)
        add_into(total, self._operand(other).items(), self._over)
        return self._like(total)

    __radd__ = __add__

    def __neg__(self) -> Polynomial:
        if not self._over.ring:
            raise InputError(f"there is no subtraction over {self._over}")
        return self._like({word: self._over.negate(c) for word, c in self._terms.items()})

    def __sub__(self, other: Any) -> Polynomial:
        return self + -self._like(self._operand(other))

    def __rsub__(self, other: Any) -> Polynomial:
        return self._like(self._operand(other)) + -self

    def __mul__(self, other: Any) -> Polynomial:
        return self._like(product(self._terms, self._operand(other), self._over))

    def __rmul__(self, other: Any) -> Polynomial:
        return self._like(product(self._operand(other), self._terms, self._over))

    def __truediv__(self, other: Any) -> Polynomial:
        terms = self._operand(other)
        if list(terms) != [()] or (inverse := self._over.inverse(terms[()])) is None:
            raise InputError(f"{other} has no inverse in {self._over}")
        return self._like(product(self._terms, {(): inverse}, self._over))

    def __pow__(self, exponent: int) -> Polynomial:
        return self._like(power(self._terms, natural_number(exponent, "the exponent"), self._over))

    def __bool__(self) -> bool:
        return bool(self._terms)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Polynomial):
            return not self._terms if type(other) is int and other == 0 else NotImplemented
        return self._terms == other._terms and self._over == other._over

    def __hash__(self) -> int:
        if self._hash is None:
            self._hash = hash(frozenset(self._terms.items()) or 0)
        return self._hash

    def __reduce__(self) -> tuple[Any, ...]:
        return Polynomial._of, (self._terms, self._over, self._key)

    def __repr__(self) -> str:
        return f"Polynomial({str(self)!r}, over={str(self._over)!r})"

    def __str__(self) -> str:
        return self._format(format_word)

    def to_json(self) -> list[list[Any]]:
        text, terms = self._over.format, self._terms
        return [[text(terms[word]), list(word)] for word in paced(self._words())]

    def _format(self, spell: Callable[[Word], str]) -> str:
        over, parts = self._over, []
        for word in paced(self._words()):
            value, sign = self._terms[word], "+"
            if not over._bracketed and value < 0:
                value, sign = -value, "-"
            text = "1" if value == over.one else over.format(value)
            if over._bracketed and value != over.one and not text.startswith("["):
                text = f"[{text}]"
            parts += [sign, *[text] * (value != over.one or not word), *[spell(word)] * bool(word)]
        text = " ".join(parts)
        return ("-" + text[2:] if text.startswith("-") else text[2:]) or "0"

    def _words(self) -> list[Word]:
        return sorted(self._terms, key=self._key, reverse=True)

    def _like(self, terms: Terms) -> Polynomial:
        return Polynomial._of(terms, self._over, self._key)

    def _operand(self, other: Any) -> Terms:
        if isinstance(other, Polynomial):
            if other._over != self._over:
                raise InputError(f"one polynomial is over {self._over}, and one over {other._over}")
            return other._terms
        return constant(other, self._over)


def constant(value: Any, over: Semiring) -> Terms:
    """A whole number means what it does in text: 0 and 1 are the semiring's own."""
    if type(value) is int and (value in (0, 1) or (value > 1 and over._is_built_in)):
        try:
            value = over._from_number(value)
        except ValueError as error:
            raise InputError(str(error), "Give it as text, to Polynomial.") from None
    else:
        value = coefficient(value, over)
    return {} if value == over.zero else {(): value}


def coefficient(value: Any, over: Semiring) -> Any:
    try:
        return over.element(int(value) if isinstance(value, bool) else value)
    except ValueError as error:
        raise InputError(str(error)) from None


def add_into(total: Terms, terms: Iterable[tuple[Word, Any]], over: Semiring) -> None:
    add, zero = over.add, over.zero
    for word, value in terms:
        if word in total:
            value = add(total[word], value)
        if value == zero:
            total.pop(word, None)
        else:
            total[word] = (
                value.numerator if type(value) is Fraction and value.denominator == 1 else value
            )


def multiple(factor: Any, before: Word, terms: Terms, after: Word, over: Semiring) -> Terms:
    """The coefficient multiplies from the left."""
    products = ((word, over.multiply(factor, value)) for word, value in terms.items())
    return {before + word + after: value for word, value in products if value != over.zero}


def product(left: Terms, right: Terms, over: Semiring) -> Terms:
    total: Terms = {}
    for word, value in left.items():
        checkpoint()
        add_into(total, multiple(value, word, right, (), over).items(), over)
    return total


def power(base: Terms, exponent: int, over: Semiring) -> Terms:
    if exponent < 2:
        return dict(base) if exponent else {(): over.one}
    half = power(base, exponent // 2, over)
    square = product(half, half, over)
    return product(square, base, over) if exponent % 2 else square
