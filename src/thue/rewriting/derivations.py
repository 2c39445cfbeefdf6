"""Rewriting steps, chains of them, and the result of rewriting a word as far as it goes."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from thue.core.answers import Drawable, Json, Result, counted, sentence
from thue.core.errors import LimitReached
from thue.core.limits import paced
from thue.core.words import Word, abbreviate, format_word
from thue.rewriting.rules import Substitution

_MOST_LINES = 1000
_MOST_LETTERS_A_LINE = 200


class Step(NamedTuple):
    """Rule number `rule` replaces `removed`, which begins at index `at`, by `inserted`."""

    rule: int
    at: int
    removed: Word
    inserted: Word
    substitution: Substitution = Substitution()

    def __str__(self) -> str:
        values = f" with {self.substitution}" if self.substitution else ""
        return f"rule {self.rule} at {self.at}{values}"

    def to_json(self) -> Json:
        values = {"substitution": self.substitution.to_json()} if self.substitution else {}
        return {"rule": self.rule, "at": self.at, **values}


@dataclass(frozen=True)
class Derivation(Drawable):
    """A chain of steps. The words between them are worked out when asked for."""

    start: Word
    steps: tuple[Step, ...]

    @cached_property
    def end(self) -> Word:
        word = list(self.start)
        for step in self.steps:
            word[step.at : step.at + len(step.removed)] = step.inserted
        return tuple(word)

    def words(self) -> Iterator[Word]:
        """The start, and the word after each step."""
        word = self.start
        yield word
        for step in self.steps:
            word = word[: step.at] + step.inserted + word[step.at + len(step.removed) :]
            yield word

    def to_json(self) -> Json:
        steps = [step.to_json() for step in paced(self.steps)]
        return {"start": list(self.start), "steps": steps, "end": list(self.end)}

    def __str__(self) -> str:
        shown = islice(self.words(), _MOST_LINES + 1)
        words = list(paced((abbreviate(word, _MOST_LETTERS_A_LINE) for word in shown), 16))
        width = min(max(map(len, words)), 60)
        lines = [f"   {words[0]}"]
        for word, step in zip(words[1:], self.steps, strict=False):
            lines.append(f"-> {word:{width}}   {step}")
        if len(self.steps) > _MOST_LINES:
            lines.append(f"… and {counted(len(self.steps) - _MOST_LINES, 'step')}, all in the JSON")
        return "\n".join(lines)


@dataclass(frozen=True, kw_only=True)
class Reduction(Result):
    """`steps` steps led from `start` to `reached`, which is the `result` if it is irreducible."""

    start: Word
    reached: Word
    steps: int
    derivation: Derivation | None = None

    @property
    def result(self) -> Word | None:
        return None if self.stopped else self.reached

    def __str__(self) -> str:
        if self.stopped:
            lines = ["MAYBE", sentence(str(LimitReached(self.stopped)))]
            lines.append(f"After {counted(self.steps, 'step')}: {abbreviate(self.reached, 200)}")
        else:
            lines = [format_word(self.reached)]
        return "\n".join(lines + ([str(self.derivation)] if self.derivation else []))

    def to_json(self) -> Json:
        reply: Json = {"result": None if self.stopped else list(self.reached), "steps": self.steps}
        if self.stopped:
            reply["reached"] = list(self.reached)
        if self.derivation:
            reply["derivation"] = self.derivation.to_json()
        return reply
