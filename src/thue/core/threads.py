"""Remembered work that two threads must not touch at once."""

from __future__ import annotations

from _thread import _local
from collections.abc import Callable
from typing import Any, Generic, TypeVar

Value = TypeVar("Value")


class per_thread(Generic[Value]):
    """Like `cached_property`, but each thread has a value of its own."""

    def __init__(self, make: Callable[[Any], Value]) -> None:
        self._make = make

    def __get__(self, instance: object, owner: type | None = None) -> Value:
        if instance is None:
            return self  # type: ignore[return-value]
        values, name = kept_for_this_thread(instance), self._make.__name__
        if name not in values:
            values[name] = self._make(instance)
        value: Value = values[name]
        return value


def kept_for_this_thread(instance: object) -> dict[str, Any]:
    values: dict[str, Any] = vars(vars(instance).setdefault("_per_thread", _local()))
    return values
