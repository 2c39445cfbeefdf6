"""Yes, no and maybe."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from thue.core.errors import Limit, LimitReached, Undecided

Json = dict[str, Any]


class Verdict(StrEnum):
    YES = "yes"
    NO = "no"
    MAYBE = "maybe"

    def __bool__(self) -> bool:
        if self is Verdict.MAYBE:
            raise Undecided("the answer is maybe; compare its verdict with thue.Verdict instead")
        return self is Verdict.YES


class Drawable:
    """Shows its diagram in a notebook."""

    def _repr_svg_(self) -> str | None:
        from thue.viz.drawing import notebook_svg

        return notebook_svg(self)


@dataclass(frozen=True, kw_only=True)
class Result(Drawable):
    """The outcome of a computation that a limit may end early; `stopped` then names it."""

    stopped: Limit | None = None

    def _why_stopped(self) -> str:
        return sentence(str(LimitReached(self.stopped))) if self.stopped else ""

    def _brief(self) -> Result:
        """What the command prints after a stop: little enough to print at once."""
        return self


@dataclass(frozen=True, kw_only=True)
class Answer(Result):
    """The answer to a yes-or-no question. `bool(answer)` raises `Undecided` on maybe."""

    verdict: Verdict
    reason: str

    def __bool__(self) -> bool:
        return bool(self.verdict)

    def __str__(self) -> str:
        return "\n".join([self.verdict.name, sentence(self.reason), *self._evidence()])

    def to_json(self) -> Json:
        return {"answer": self.verdict.value, "reason": self.reason}

    def _evidence(self) -> list[str]:
        return []


def sentence(clause: str) -> str:
    return f"{clause[:1].upper()}{clause[1:]}."


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}" + "s" * (number != 1)
