"""What every kind of system shares: it is a frozen value that prints in the file syntax."""

from __future__ import annotations

from dataclasses import dataclass, fields
from typing import Any

from thue.core.answers import Drawable, counted
from thue.core.limits import paced
from thue.core.words import Word
from thue.rewriting.rules import Rule


@dataclass(frozen=True, init=False, repr=False)
class System(Drawable):
    """`letters` are in increasing order."""

    letters: Word
    order: str
    rules: tuple[Rule[Any], ...]

    def __str__(self) -> str:
        keys = [f"{key}: {value}".rstrip() for key, value in self._declarations().items()]
        return "\n".join(keys + [self._rule_text(rule) for rule in paced(self.rules)])

    def __repr__(self) -> str:
        sizes = f"{counted(len(self.letters), 'letter')} and {counted(len(self.rules), 'rule')}"
        return f"<{type(self).__name__} with {sizes}>"

    def __getstate__(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    def _declarations(self) -> dict[str, str]:
        raise NotImplementedError

    def _rule_text(self, rule: Rule[Any]) -> str:
        return str(rule)
