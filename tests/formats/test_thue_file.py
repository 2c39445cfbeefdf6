import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import thue

CLEAN = "letters: a b\nvariables: x y\na x a -> a\nb b -> 1\n"


@pytest.mark.parametrize(
    "text",
    [
        "LETTERS : a, b\n Variables:x,y\n\n\taxa→a # one\nb²->ε // two",
        "letters: b > a\r\nvariables:\u00a0x y\r\na*x*a –> a\r\n(b)^2 = 1\r\n\x1a",
        "\ufeffa x a -> a\nb·b --> 1\nvariables: x y\nletters: a < b\nempty: No",
    ],
)
def test_files_as_people_type_them(text):
    assert thue.parse(text) == thue.parse(CLEAN)


def test_a_declared_hash_is_a_letter():
    system = thue.parse("# comment\nletters: a '#'\n# a -> # // comment")
    assert system.rules == ((("#", "a"), ("#",)),)


def test_inverses_add_their_rules():
    system = thue.parse("letters: a A c\ninverses: a A, c c\nc a c = a^-1")
    assert [str(rule) for rule in system.rules] == [
        "c a c -> A",
        "a A -> 1",
        "A a -> 1",
        "c c -> 1",
    ]


@pytest.mark.parametrize(
    ("text", "line", "column", "cause"),
    [
        ("letters: a\nvariabels: x", 2, 1, "Did you mean variables"),
        ("letters: a\n\na -> a q", 3, 8, "q is not declared"),
        ("letters: a a", 1, 12, "declared twice"),
        ("letters: a\nletters: b", 2, 1, "given twice"),
        ("letters: a\nvariables: a", 2, 12, "both as a letter and as a variable"),
        ("variables: x\nx -> 1", 1, 12, "must list its letters"),
        ("letters: a #\n# a -> a", 1, 12, "To make it a letter"),
        ("letters: a < b > c", 1, 16, "mix"),
        ("letters: a b c\ninverses: a b, c", 2, 16, "no partner"),
        ("letters: a\nvariables: x\nempty: maybe", 3, 8, "yes or no"),
        ("a b", 1, 1, "no right side"),
        ("a -> b -> c", 1, 8, "one rule a line"),
        ("# nothing", 1, 1, "no system here"),
    ],
)
def test_errors_give_file_line_column_and_cause(saved, text, line, column, cause):
    path = saved(text)
    with pytest.raises(thue.InputError, match=cause) as caught:
        thue.load(path)
    assert str(caught.value).startswith(f"{path}:{line}:{column}: ")


@given(st.lists(st.text(min_size=1, max_size=4), min_size=3, max_size=3, unique=True))
def test_any_names_survive_printing(names):
    a, b, x = names
    for system in (
        thue.PatternSystem([((a, x, b), (x,))], letters=[a, b], variables=[x]),
        thue.StringSystem([((x, a), ())], letters=names, inverses={a: b}, order="weighted 3 1 2"),
    ):
        assert thue.parse(str(system)) == system


PIECES = ["letters:", "variables:", "order:", "inverses:", "->", *"ab x\n\n'\"()^-1#=,<*³/\\"]


@pytest.mark.filterwarnings("ignore:.* is read as one letter")
@settings(max_examples=500)
@given(st.lists(st.sampled_from(PIECES), max_size=20).map("".join))
def test_any_text_is_refused_or_reads_back(text):
    system = None
    with contextlib.suppress(thue.InputError):
        system = thue.parse(text)
    assert system is None or thue.parse(str(system)) == system


@pytest.mark.parametrize(
    "text", ["letters: '0' '1'\nvariables: x\n1 x 1", "a # b -> a\nletters: a b '#'"]
)
def test_a_sign_that_is_also_a_letter_is_never_guessed(text):
    with pytest.raises(thue.InputError, match="could be the letter"):
        thue.parse(text)


def test_the_empty_word_prints_as_brackets_where_1_is_a_letter():
    system = thue.parse("letters: '0' '1'\n'1' '1' -> ε")
    assert str(system).endswith("-> ()")
    assert thue.parse(str(system)) == system
