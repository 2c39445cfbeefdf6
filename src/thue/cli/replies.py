"""What a command prints: text for people, or one JSON object."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from typing import Any

from thue.core.answers import Json, sentence
from thue.core.errors import LimitReached
from thue.core.limits import batches

FORMAT = 1


def reply(result: Any, *, as_json: bool) -> list[str]:
    """The whole reply, in pieces. It is built before any is printed, so a limit never cuts it."""
    if not as_json:
        return [str(result), "\n"]
    values = result._json_stream() if hasattr(result, "_json_stream") else result.to_json()
    return list(_encode({"format": FORMAT, **values, "stopped": getattr(result, "stopped", None)}))


def empty_reply(keys: Sequence[str], stop: LimitReached, *, as_json: bool) -> list[str]:
    if not as_json:
        return [f"MAYBE\n{sentence(str(stop))}\n"]
    values = {key: "maybe" if key == "answer" else None for key in keys}
    return list(_encode({"format": FORMAT, **values, "reason": str(stop), "stopped": stop.limit}))


def _encode(values: Json) -> Iterator[str]:
    """A value that is an iterator becomes a list."""
    for i, (key, value) in enumerate(values.items()):
        yield f"{', ' if i else '{'}{json.dumps(key)}: "
        if isinstance(value, Iterator):
            yield "["
            for j, batch in enumerate(batches(value, 8192)):
                yield ", " * (j > 0) + json.dumps(batch, check_circular=False)[1:-1]
            yield "]"
        else:
            yield json.dumps(value, check_circular=False)
    yield "}\n"
