import pytest

import thue
from tests.oracles import strings as slow

EXPECTED = thue.parse("letters: a b\na b -> b a\na a -> 1")


@pytest.mark.parametrize(
    "text",
    [
        "; @origin x\n(format TRS)\n(fun a 1)\n(fun |b| 1)\n"
        "(rule (a (b x)) (b (a x)))\n(rule (a (a y)) y)",
        '(VAR x y)\n(RULES\n a(b(x)) -> b(a(x))\n a(a(y)) -> y\n)\n(COMMENT see :-) "there)',
        "(COMMENT first)\r\n(RULES a b -> b a ,\r\n a a -> )",
        "\ufeff(rules a b->b a, a a->,)",
    ],
)
def test_reading(text):
    assert thue.parse(text) == EXPECTED


@pytest.mark.parametrize("format", ["ari", "trs", "srs"])
def test_what_is_written_reads_back(rng, format):
    for _ in range(30):
        rules = [
            ("x0+", ""),
            *(
                (slow.random_word(rng, "x0+", 4, 1), slow.random_word(rng, "x0+", 4))
                for _ in range(2)
            ),
        ]
        system = slow.system_of(rules, letters="+0x")
        assert slow.rules_of(thue.parse(thue.dumps(system, format))) == rules


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("(format TRS) (fun f 2)", "f"),
        ("(format TRS) (fun c 0)", "constant"),
        ("(format TRS) (fun a 1) (rule (a x) x :cost 0)", "relative"),
        ("(format CTRS oriented)", "CTRS"),
        ("(format TRS) (fun a 1) (rule (a x) y)", "variable"),
        ("(format TRS) (rule (a x) x)", "not declared"),
        ("(VAR x y) (RULES f(x, y) -> x)", "binary"),
        ("(VAR x) (RULES a(c) -> c)", "constant"),
        ("(RULES a -> b, b ->= a)", "relative"),
        ("(RULES a -> b) (STRATEGY LEFTMOST)", "strategy"),
        ("(RULES a -> b c -> d)", "second arrow"),
    ],
)
def test_what_is_no_string_system_is_refused_by_name(text, cause):
    with pytest.raises(thue.InputError) as error:
        thue.parse(text)
    assert cause in error.value.cause


def test_a_name_that_the_format_cannot_hold_is_refused():
    with pytest.raises(thue.InputError, match="a b"):
        thue.dumps(thue.parse("'a b' -> 1"), "srs")
