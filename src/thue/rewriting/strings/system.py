"""Rules between plain words.

>>> StringSystem(["a a = 1", "b b = 1", "a b = b a"]).irreducible().count
4
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass

from thue.core.declarations import Inverses, Names, read_inverses, read_letters
from thue.core.errors import error_in
from thue.core.limits import paced
from thue.core.notation import Notation
from thue.core.orders import read_order
from thue.core.words import Word
from thue.rewriting.relations import Relation, RuleLike, read_relations
from thue.rewriting.rules import Rule
from thue.rewriting.systems import WordSystem


@dataclass(frozen=True, init=False, repr=False)
class StringSystem(WordSystem):
    """Rules keep their direction, and the order gives equations theirs."""

    def __init__(
        self,
        rules: Iterable[RuleLike] = (),
        *,
        equations: Iterable[RuleLike] = (),
        letters: Names | None = None,
        inverses: Inverses = (),
        order: str = "shortlex",
    ) -> None:
        increasing, written = ((), None) if letters is None else read_letters(letters)
        inverse_of = read_inverses(inverses, None if written is None else set(written))
        notation = Notation(written, inverse_of)
        relations = read_relations(rules, notation)
        relations += read_relations(equations, notation, equations=True)
        if written is None:
            increasing = written = _letters_used(relations, inverse_of)
        self._declare(increasing, inverse_of, read_order(order, increasing, written))
        read = [self._rule(r) for r in paced(relations) if not r.is_equation or r.left != r.right]
        vars(self).update(rules=(*read, *self._cancellations(read)))

    def _rule(self, relation: Relation) -> Rule:
        left, right, is_equation, origin = relation
        if right is None:
            remedy = "Write left -> right, or left = right; a relator is word = 1."
            raise error_in(origin, "this rule has no right side", remedy)
        if is_equation and self._order.greater(self._encode(right), self._encode(left)):
            return Rule(right, left)
        return Rule(left, right)


def _letters_used(relations: Iterable[Relation], others: Iterable[str]) -> Word:
    """In natural order, so that x2 comes before x10."""
    names = set(others)
    for relation in paced(relations):
        names.update(relation.left, relation.right or ())

    def natural(name: str) -> tuple[list[tuple[int, str]], str]:
        pieces = re.findall("[0-9]+|[^0-9]", name)
        return [(len(piece), piece) if piece.isdigit() else (0, piece) for piece in pieces], name

    return tuple(sorted(names, key=natural))
