"""The commands. Each is a thin call of one method of the system in the file."""

from __future__ import annotations

import re
from argparse import Namespace
from collections.abc import Callable
from typing import Any, NamedTuple

from thue.core.errors import InputError
from thue.core.files import STANDARD_INPUT, stream_text


class Argument(NamedTuple):
    flags: tuple[str, ...]
    options: dict[str, Any]


class Command(NamedTuple):
    """`call` gets the system's `method` and the arguments. `picture` chooses what to draw.

    `unknown` are the JSON keys of a reply that a limit left with nothing to say.
    `needs` says how to make a system that the command applies to.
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


def _irreducible_words(system: Any, count: Any) -> object:
    if not getattr(system, "linear", True):
        return system
    return system.automaton(minimal=True, irreducible=True)


_DERIVATION = _flag("--derivation", "also give the steps")

COMMANDS = (
    Command(
        "show",
        "print what was read, in the file syntax",
        "examples/collapse.thue",
        "to_json",
        lambda method, arguments: method.__self__,
        ("letters", "rules"),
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
        (
            _number("--list", "list the first N in shortlex order", 0),
            _number("--lengths", "count them by length, up to N"),
        ),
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
        lambda reduce, arguments: reduce(
            arguments.word, derivation=arguments.derivation or bool(arguments.draw)
        ),
        ("result",),
        (_argument("word", metavar="WORD"), _DERIVATION),
    ),
)
