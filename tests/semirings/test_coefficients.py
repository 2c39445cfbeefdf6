import pickle
from fractions import Fraction
from itertools import product

import pytest

from tests.oracles import semirings as slow
from thue import InputError, Polynomial, Semiring, SemiringSystem, dumps, parse, semiring, verify


@pytest.mark.parametrize("name", slow.COEFFICIENTS)
def test_the_laws_and_the_declared_properties_hold(name):
    over = semiring(name)
    plus, times, values = over.add, over.multiply, [over.zero, over.one, *slow.COEFFICIENTS[name]]
    for a, b, c in product(values, repeat=3):
        assert plus(a, b) == plus(b, a)
        assert times(times(a, b), c) == times(a, times(b, c))
        assert times(a, plus(b, c)) == plus(times(a, b), times(a, c))
        assert (plus(a, over.zero), times(a, over.one), times(a, over.zero)) == (a, a, over.zero)
        assert not over.commutative or times(a, b) == times(b, a)
        assert not over.idempotent or plus(a, a) == a
        assert not over.ring or plus(a, over.negate(a)) == over.zero
        assert not over.free_of_zero_divisors or (times(a, b) != over.zero) == (
            over.zero not in (a, b)
        )
        assert over.inverse(a) is None or times(a, over.inverse(a)) == over.one


@pytest.mark.parametrize("name", slow.COEFFICIENTS)
def test_systems_read_back_from_their_text_and_pickle(rng, name):
    for _ in range(20):
        system = slow.random_system(rng, name, rng.choice(["weak", "strong"]))
        assert parse(str(system)) == system == pickle.loads(pickle.dumps(system))


@pytest.mark.parametrize("name", slow.COEFFICIENTS)
def test_operators_multiply_out(rng, name):
    over = semiring(name)
    for _ in range(20):
        p, q = (slow.random_polynomial(rng, name, 3) for _ in range(2))
        ours, theirs = (Polynomial(slow.as_given(terms), name) for terms in (p, q))
        assert slow.plain(ours + theirs) == slow.total(over, [*p, *q])
        products = [(u + v, over.multiply(a, b)) for (u, a), (v, b) in product(p, q)]
        assert slow.plain(ours * theirs) == slow.total(over, products)
        assert ours**3 == ours * ours * ours


@pytest.mark.parametrize(
    ("over", "text", "terms"),
    [
        ("Z", "-4*x + y·x − 2", {"x": -4, "yx": 1, "": -2}),
        ("Q", "3/4 x y + 0 x", {"xy": Fraction(3, 4)}),
        ("Z/6", "7 x - y + 6", {"x": 1, "y": 5}),
        ("tropical", "[3] x + [2] x + 1 + 0", {"x": 2, "": 0}),
        ("max-plus", "[-1/2] x + [-inf] y", {"x": Fraction(-1, 2)}),
        ("boolean", "x + x", {"x": 1}),
        ("N", "1" + "0" * 5000 + " x", {"x": 10**5000}),
    ],
    ids=range(7),
)
def test_notation(over, text, terms):
    system = SemiringSystem(letters="x y", over=over)
    assert dict(slow.plain(system.polynomial(text))) == terms


class Subsets(Semiring):
    zero, one = frozenset(), frozenset("abc")
    commutative = idempotent = True

    def add(self, a, b):
        return a | b

    def multiply(self, a, b):
        return a & b


def test_a_semiring_of_ones_own():
    rule = {("x", "x"): Subsets.one}, {("x",): frozenset("ab")}
    system = SemiringSystem([rule], letters="x", over=Subsets())
    assert system.confluent()
    assert system.reduce({("x",) * 3: frozenset("bc")}).result.terms == {("x",): frozenset("b")}


def test_a_false_declaration_is_refused():
    class NoRing(Subsets):
        ring = True

    with pytest.raises(InputError, match="no negate"):
        semiring(NoRing())


def test_ones_own_semiring_is_never_taken_for_a_built_in_one():
    system = SemiringSystem(["x -> 1"], letters="x", over=type("Boolean", (Subsets,), {})())
    for read_back in dumps, lambda system: parse(str(system)):
        with pytest.raises(InputError, match="Boolean"):
            read_back(system)
    assert verify(system.reduce("x")).verdict == "maybe"


@pytest.mark.parametrize("name", slow.COEFFICIENTS)
def test_0_and_1_mean_the_same_in_python_as_in_text(name):
    x = Polynomial("x", name)
    assert sum([x]) == 1 * x == x / 1 == x
    assert (x + 1, 0 * x) == (Polynomial("x + 1", name), 0)


def test_cancellations_are_not_added_twice():
    system = parse("letters: x\nover: Q\ninverses: x x\nx = 0")
    assert parse(str(system)) == system
