"""How a check fails, and strict readers for the values in a saved answer."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, TypeVar

Claims = Iterator[str]
Item = TypeVar("Item")


class Rejected(Exception):
    """The evidence is false, or does not prove the claim."""


class OutOfReach(Exception):
    """The claim may well be true, but this checker cannot tell."""


def require(condition: object, fault: str) -> None:
    if not condition:
        raise Rejected(fault)


def integer(value: Any) -> int:
    require(type(value) is int, "a whole number is due")
    return int(value)


def natural(value: Any) -> int:
    require(integer(value) >= 0, "a number is negative")
    return int(value)


def listed(value: Any) -> list[Any]:
    require(isinstance(value, list), "a list is due")
    return list(value)


def item(items: Sequence[Item], number: Any) -> Item:
    require(natural(number) < len(items), f"there is no item {number}")
    return items[natural(number)]


def said_yes(answer: dict[str, Any]) -> bool:
    require(answer["answer"] in ("yes", "no"), "the answer is neither yes nor no")
    return bool(answer["answer"] == "yes")


def premise(proof: dict[str, Any]) -> dict[str, Any]:
    require(len(listed(proof.get("premises"))) == 1, "one premise is due")
    return dict(proof["premises"][0])


def unknown_method(proof: dict[str, Any]) -> Rejected:
    return Rejected(f"the method {proof['method']!r} does not prove this")
