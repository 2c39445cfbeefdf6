"""Splits a line of the notation into names, numbers and signs."""

from __future__ import annotations

import json
import re
import unicodedata
from typing import NamedTuple

from thue.core.errors import Source
from thue.core.limits import paced
from thue.core.words import EPSILONS, IDENTIFIER, SUPERSCRIPTS

# Word processors curl quotes, turn hyphens into dashes and leave invisible spaces behind.
QUOTED = r"""'[^']*'|‘[^’]*’|"(?:[^"\\]|\\.)*\""""
SPACE = r"[\s\u200b\u2060\ufeff]"
_TOKEN = re.compile(
    rf"""(?P<identifier>{IDENTIFIER})
    |(?P<quoted>{QUOTED})
    |(?P<arrow>[-–—−]{{1,2}}>|[→⟶])
    |(?P<power>\^\s*(?:[-–−]?\s*[0-9]+|\(\s*[-–−]?\s*[0-9]+\s*\)|\{{\s*[-–−]?\s*[0-9]+\s*\}})
        |⁻?[{SUPERSCRIPTS}]+)
    |(?P<number>[0-9]+)
    |(?P<times>[*·⋅∙])
    |(?P<sign>(?!{SPACE}).)""",
    re.VERBOSE,
)
_PLAIN_DIGITS = str.maketrans(SUPERSCRIPTS + "⁻–−", "0123456789---")
_MOST_DIGITS = {"power": 1000, "number": 1_000_000}


class Token(NamedTuple):
    """`kind` is identifier, quoted, arrow, power, number or times; or else the sign itself."""

    kind: str
    value: str
    at: int


def tokenise(text: Source) -> list[Token]:
    tokens = []
    for found in paced(_TOKEN.finditer(text)):
        kind, value, at = str(found.lastgroup), found[0], found.start()
        if kind == "identifier":
            value = unicodedata.normalize("NFC", value)
            if value in EPSILONS:
                kind, value = "number", "1"
        elif kind == "quoted":
            value = _unquote(text, value, at)
        elif kind == "power":
            value = re.sub(r"[^-0-9]", "", value.translate(_PLAIN_DIGITS))
        elif kind == "sign":
            kind = value
            if value in "'‘\"":
                raise text.error("this quote is never closed", "Close it on the same line.", at)
        if len(value) > (most := _MOST_DIGITS.get(kind, len(value))):
            raise text.error(f"this number has more than {most:,} digits", at=at)
        tokens.append(Token(kind, value, at))
    return tokens


def split_relation(text: Source) -> tuple[list[Token], Token | None, list[Token]]:
    """The tokens before the first arrow or equals sign, that sign, and those after it."""
    tokens = tokenise(text)
    for i, token in enumerate(tokens):
        if token.kind in ("arrow", "="):
            return tokens[:i], token, tokens[i + 1 :]
    return tokens, None, []


def _unquote(text: Source, quoted: str, at: int) -> str:
    try:
        name: str = json.loads(quoted) if quoted[0] == '"' else quoted[1:-1]
        name.encode()
    except ValueError:
        raise text.error(
            "this name has a bad escape", "Single quotes take a name literally.", at
        ) from None
    if not name:
        raise text.error("a name cannot be empty", "The empty word is 1 or ε.", at)
    return name
