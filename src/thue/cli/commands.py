"""The commands. Each is a thin call of one method of the system in the file."""

from __future__ import annotations

import re
from argparse import Namespace
from collections.abc import Callable
from contextlib import suppress
from typing import Any, NamedTuple

from thue.core.errors import InputError
from thue.core.files import STANDARD_INPUT, stream_text


class Argument(NamedTuple):
    flags: tuple[str, ...]
    options: dict[str, Any]


class Command(NamedTuple):
    """`call` gets the system's `method`, if any, and the arguments. `picture` chooses what to draw.

    `unknown` are the JSON keys of a reply that a limit left with nothing to say.
    `needs` says how to make a system that the command applies to. One that `writes` a system
    takes -o and --format. `remark` may warn a reader against misreading the result.
    """

    name: str
    summary: str
    example: str
    method: str
    call: Callable[[Any, Namespace], Any]
    unknown: tuple[str, ...]
    arguments: tuple[Argument, ...] = ()
    picture: Callable[[Any, Any], object] | None = lambda system, result: result
    needs: str = ""
    writes: bool = False
    remark: Callable[[Any, Any], str] = lambda system, result: ""


def _argument(*flags: str, **options: Any) -> Argument:
    return Argument(flags, options)


def _flag(name: str, meaning: str) -> Argument:
    return _argument(name, action="store_true", help=meaning)


def _number(name: str, meaning: str, default: int | None = None) -> Argument:
    def number(text: str) -> int:
        if not re.fullmatch("[0-9]{1,18}", text):
            raise ValueError(text)
        return int(text)

    return _argument(name, type=number, default=default, metavar="N", help=meaning)


def _scan(scan: Any, arguments: Namespace) -> Any:
    if arguments.file == arguments.textfile == STANDARD_INPUT:
        raise InputError("standard input cannot be both the system and the text")
    return scan(stream_text(arguments.textfile))


def _verify(_: None, arguments: Namespace) -> Any:
    from thue.checker.verification import verify

    return verify(arguments.file)


def _irreducible_words(system: Any, count: Any) -> object:
    if not getattr(system, "linear", True):
        return system
    return system.automaton(minimal=True, irreducible=True)


def _wants_derivation(arguments: Namespace) -> bool:
    return bool(arguments.derivation or arguments.draw)


def _given(method: Any, arguments: Namespace, *names: str) -> dict[str, Any]:
    """Those of the options that were given. Not every kind of system takes them."""
    values = {name: getattr(arguments, name) for name in names}
    given = {
        name: value for name, value in values.items() if value is not None and value is not False
    }
    for name in given.keys() - method.__kwdefaults__.keys():
        raise InputError(f"--{name} does not apply to {kind_of(method.__self__)}", "Leave it out.")
    return given


def kind_of(system: object) -> str:
    return "a " + re.sub("(?<=.)(?=[A-Z])", " ", type(system).__name__).lower()


def _reduce(reduce: Any, arguments: Namespace) -> Any:
    options = _given(reduce, arguments, "complete", "shortest")
    return reduce(arguments.word, derivation=_wants_derivation(arguments), **options)


def _ways_to_reduce(system: Any, found: Any) -> object:
    if hasattr(system, "reduction_graph") and not found.canonical:
        with suppress(InputError):
            return system.reduction_graph(found.start)
    return found


def _not_canonical(system: Any, found: Any) -> str:
    if found.canonical or found.stopped or not hasattr(system, "complete"):
        return ""
    return "note: an equal word may reduce to another result; --complete gives the canonical one"


_LISTING = (
    _number("--list", "list the first N in shortlex order", 0),
    _number("--lengths", "count them by length, up to N"),
)
_TWO_WORDS = _argument("left", metavar="U"), _argument("right", metavar="V")
_METHOD = _argument(
    "--method", choices=["fast", "paper"], help="for commutative words; default fast"
)
_COMMUTATIVE = "Give a Petri net, or add the line commutative: yes."
_DERIVATION = _flag("--derivation", "also give the steps")
_LEMMAS = _flag("--derivation", "in the JSON, also derive the complete system, for verify")

COMMANDS = (
    Command(
        "show",
        "print what was read, in the file syntax",
        "examples/collapse.thue",
        "to_json",
        lambda method, arguments: method.__self__,
        ("letters", "rules"),
        writes=True,
    ),
    Command(
        "ground",
        "is every instance of a pattern reducible?",
        'examples/collapse.thue "a x b" --draw answer.svg',
        "ground_reducible",
        lambda ground, arguments: ground(arguments.pattern),
        ("answer",),
        (_argument("pattern", metavar="PATTERN", help="a word over the letters and variables"),),
        needs="For ground, add a line like variables: x y.",
    ),
    Command(
        "automaton",
        "the complete DFA of the reducible words, or of the others",
        "examples/blocks.thue --minimal --draw blocks.svg",
        "automaton",
        lambda build, arguments: build(
            minimal=arguments.minimal, irreducible=arguments.irreducible
        ),
        ("states", "start", "accepting", "transitions"),
        (
            _flag("--minimal", "with as few states as possible"),
            _flag("--irreducible", "accept the irreducible words"),
        ),
    ),
    Command(
        "irreducible",
        "how many words are irreducible?",
        "examples/squares.thue --list 10",
        "irreducible",
        lambda count, arguments: count(words=arguments.list, lengths=arguments.lengths),
        ("count", "words"),
        _LISTING,
        _irreducible_words,
    ),
    Command(
        "scan",
        "which patterns occur in a text, and where does each first end?",
        "examples/alerts.thue examples/server-log.txt",
        "scan",
        _scan,
        ("matches",),
        (_argument("textfile", metavar="TEXTFILE", help="any size; - is standard input"),),
        None,
    ),
    Command(
        "reduce",
        "rewrite a word to a normal form",
        'examples/collapse.thue "a b b a b" --derivation',
        "reduce",
        _reduce,
        ("result",),
        (
            _argument("word", metavar="WORD"),
            _flag("--complete", "complete the system first, so that equal words reduce alike"),
            _flag("--shortest", "for a polynomial, take as few steps as possible"),
            _DERIVATION,
        ),
        _ways_to_reduce,
        remark=_not_canonical,
    ),
    Command(
        "pairs",
        "the critical pairs of the rules as written, and whether each joins",
        "examples/triangle.thue --draw pairs.svg",
        "pairs",
        lambda pairs, arguments: pairs(),
        ("pairs",),
    ),
    Command(
        "confluent",
        "can any two reducts of a word be brought together?",
        "examples/triangle.thue --draw peak.svg",
        "confluent",
        lambda confluent, arguments: confluent(),
        ("answer", "proof"),
    ),
    Command(
        "terminating",
        "does every sequence of steps end?",
        "examples/triangle.thue",
        "terminating",
        lambda terminating, arguments: terminating(),
        ("answer", "proof"),
    ),
    Command(
        "complete",
        "the reduced complete system",
        "examples/triangle.thue -o complete.thue",
        "complete",
        lambda complete, arguments: complete(
            **_given(complete, arguments, "degree", "method", "derivation")
        ),
        ("rules",),
        (
            _number("--degree", "for polynomials, leave out overlaps of more than N letters"),
            _METHOD,
            _LEMMAS,
        ),
        writes=True,
    ),
    Command(
        "equal",
        "are two words equal?",
        'examples/triangle.thue "a b a" "b b a b b" --derivation',
        "equal",
        lambda equal, arguments: equal(
            arguments.left, arguments.right, derivation=_wants_derivation(arguments)
        ),
        ("answer",),
        (*_TWO_WORDS, _DERIVATION),
    ),
    Command(
        "size",
        "how many classes of equal words are there?",
        "examples/triangle.thue --list 12 --draw cayley.svg",
        "size",
        lambda size, arguments: size(
            words=arguments.list, **_given(size, arguments, "lengths", "growth", "derivation")
        ),
        ("size",),
        (*_LISTING, _flag("--growth", "give the growth series of the normal forms"), _LEMMAS),
    ),
    Command(
        "class",
        "the class of a commutative word, or the markings that a net can reach",
        "examples/mutex.thue --list 5",
        "class_of",
        lambda class_of, arguments: class_of(
            arguments.word, members=arguments.list, method=arguments.method or "fast"
        ),
        ("size", "bounded"),
        (
            _argument("word", metavar="WORD", nargs="?", help="by default the initial marking"),
            _number("--list", "list the N nearest members", 0),
            _METHOD,
        ),
        needs=_COMMUTATIVE,
    ),
    Command(
        "cover",
        "which words have a multiple of WORD in their class?",
        'examples/reactions.thue "x3^5" --from x1',
        "cover",
        lambda cover, arguments: cover(
            arguments.word, **_given(cover, arguments, "start", "method")
        ),
        ("minimal", "answer"),
        (
            _argument("word", metavar="WORD"),
            _argument("--from", dest="start", metavar="START", help="ask about this word only"),
            _METHOD,
        ),
        needs=_COMMUTATIVE,
    ),
    Command(
        "subword",
        "the least word of U's class that is V, but for more of some letters",
        "examples/reactions.thue x1 x1 --more x3",
        "subword",
        lambda subword, arguments: subword(
            arguments.left,
            arguments.right,
            **_given(subword, arguments, "more", "at_least", "method"),
        ),
        ("answer", "result"),
        (
            *_TWO_WORDS,
            _argument("--more", metavar="Y", help="letters of which it has more than V"),
            _argument("--at-least", metavar="Z", help="letters of which it has no fewer"),
            _METHOD,
        ),
        needs=_COMMUTATIVE,
    ),
    Command(
        "contained",
        "does U's class lie in V's class under a second system?",
        'examples/reactions.thue x1 examples/reactions.thue "x2 x3" --equal',
        "contained",
        lambda contained, arguments: contained(
            arguments.left, arguments.other, arguments.right, equal=arguments.equal
        ),
        ("answer",),
        (
            _TWO_WORDS[0],
            _argument("file2", metavar="FILE2"),
            _TWO_WORDS[1],
            _flag("--equal", "ask whether the classes are equal"),
        ),
        needs=_COMMUTATIVE,
    ),
    Command(
        "member",
        "is a tuple a product of given tuples over a finite semigroup?",
        "examples/exact-cover.json --draw egg-box.svg",
        "member",
        lambda member, arguments: member(**_given(member, arguments, "method")),
        ("answer",),
        (_argument("--method", help="closure, to use it whatever the semigroup"),),
        lambda problem, answer: problem.semigroup,
        needs="For member, give JSON with table, generators and target.",
    ),
    Command(
        "classify",
        "how hard is subpower membership over a finite semigroup?",
        "examples/exact-cover.json",
        "classify",
        lambda classify, arguments: classify(),
        ("complexity",),
        picture=lambda problem, answer: getattr(problem, "semigroup", problem),
        needs="For classify, give JSON with a table.",
    ),
    Command(
        "verify",
        "does the evidence of a saved answer prove it?",
        "examples/answer.json",
        "",
        _verify,
        ("answer", "checked", "unchecked"),
        picture=None,
    ),
)
