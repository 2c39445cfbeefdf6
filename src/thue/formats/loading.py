"""Reads a system from text or a file. The format is told by the content, never by the name."""

from __future__ import annotations

from thue.core.errors import InputError, Source
from thue.core.files import STANDARD_INPUT, Path, file_name, read_text
from thue.formats.thue_file import System, read_thue_file


def parse(text: str) -> System:
    """The system that the text states."""
    if not isinstance(text, str):
        raise InputError(f"cannot parse {type(text).__name__}", "Give a string, or use thue.load.")
    return _read(text.replace("\r\n", "\n").replace("\r", "\n"), None)


def load(path: Path) -> System:
    """The system that the file states. "-" is standard input."""
    name = file_name(path)
    return _read(read_text(name), "standard input" if name == STANDARD_INPUT else name)


def _read(text: str, file: str | None) -> System:
    # Old Windows tools end a file with Ctrl-Z.
    return read_thue_file(Source.of(text.rstrip("\x1a"), file))
