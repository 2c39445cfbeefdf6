"""XML as a small tree that remembers its places, and that never expands an entity."""

from __future__ import annotations

from typing import NamedTuple
from xml.parsers import expat

from thue.core.errors import InputError, Source
from thue.core.limits import checkpoint


class Node(NamedTuple):
    """Tags are in lower case, without their namespace."""

    tag: str
    attributes: dict[str, str]
    children: list[Node]
    texts: list[str]
    line: int
    column: int

    def child(self, *tags: str) -> Node | None:
        return next((child for child in self.children if child.tag in tags), None)

    def text(self) -> str:
        return "".join(self.texts).strip()


def error_at(text: Source, line: int, column: int, cause: str, remedy: str = "") -> InputError:
    start = 0
    for _ in range(line - 1):
        start = text.find("\n", start) + 1
    return text.error(cause, remedy, min(start + column, len(text)))


def read_xml(text: Source) -> Node:
    parser = expat.ParserCreate()
    opened = [Node("", {}, [], [], 1, 0)]
    # People leave blank lines before the declaration, where XML allows none.
    body = text.lstrip().removeprefix("\ufeff")
    skipped = text.count("\n", 0, len(text) - len(body))

    def place() -> tuple[int, int]:
        return parser.CurrentLineNumber + skipped, parser.CurrentColumnNumber

    def start(tag: str, attributes: dict[str, str]) -> None:
        opened[-1].children.append(
            node := Node(tag.rpartition(":")[2].lower(), attributes, [], [], *place())
        )
        opened.append(node)
        if not len(opened[-2].children) % 256:
            checkpoint()

    def refuse(name: str, *_: object) -> None:
        raise error_at(
            text, *place(), f"the XML entity {name} is not allowed", "Write its text out."
        )

    parser.StartElementHandler, parser.EndElementHandler = start, lambda tag: opened.pop()
    parser.CharacterDataHandler = lambda data: opened[-1].texts.append(data)
    parser.EntityDeclHandler = parser.SkippedEntityHandler = refuse
    try:
        parser.Parse(body.replace("\u00a0", " "), True)
    except UnicodeEncodeError as error:
        at = len(text) - len(body) + error.start
        raise text.error("this is not a character", at=at) from None
    except expat.ExpatError as error:
        cause = f"this is not well-formed XML: {expat.ErrorString(error.code)}"
        raise error_at(text, error.lineno + skipped, error.offset, cause) from None
    return opened[0].children[0]
