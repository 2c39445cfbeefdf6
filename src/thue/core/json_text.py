"""JSON objects, with errors that point at their place."""

from __future__ import annotations

import json
import re
from typing import Any

from thue.core.elements import read_number
from thue.core.errors import Source

_ODD_SPACES = re.compile(r'("(?:[^"\\]|\\.)*")|[\u00a0\u200b\ufeff]')


def read_json(text: Source) -> dict[str, Any]:
    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(values := dict(pairs)) < len(pairs):
            keys = [key for key, _ in pairs]
            twice = next(key for key in values if keys.count(key) > 1)
            raise text.error(
                f"the key {twice} is given twice", "Remove one.", max(0, text.rfind(f'"{twice}"'))
            )
        return values

    plain = text if text.isascii() else _ODD_SPACES.sub(lambda found: found[1] or " ", text)
    # Python's own reader of integers is quick, but refuses long ones.
    whole = _whole_number if re.search("[0-9]{4000}", plain) else None
    try:
        values = json.loads(plain, object_pairs_hook=unique, parse_int=whole)
    except json.JSONDecodeError as error:
        raise text.error(f"this is not JSON: {error.msg.lower()}", at=error.pos) from None
    except RecursionError:
        raise text.error("this JSON is nested too deeply") from None
    if not isinstance(values, dict):
        raise text.error("a JSON object is expected here")
    return values


def _whole_number(digits: str) -> int:
    return -read_number(digits[1:]) if digits[0] == "-" else read_number(digits)
