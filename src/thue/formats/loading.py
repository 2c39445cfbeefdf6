"""Reads a system from text or a file. The format is told by the content, never by the name."""

from __future__ import annotations

import re
from importlib import import_module
from typing import Any

from thue.core.errors import InputError, Source
from thue.core.files import STANDARD_INPUT, Path, file_name, read_text

# How each format begins, and its reader, which loads only when it is needed.
_READERS = {
    r"(?:[\s\ufeff]|#.*+)*+(?:[\w.]+\s*:=|return\s+rec\b)": "kbmag.read_kbmag",
    r"(?i)(?:[\s\ufeff]|;.*+)*+\(\s*(?:format|meta-info)\s": "ari.read_ari",
    r"(?is)[\s\ufeff]*+(?=\().*?\(\s*RULES\b": "tpdb.read_tpdb",
    r"[\s\ufeff]*+<": "pnml.read_pnml",
    r"(?:[\s\ufeff]|(?://|#).*+)*+\{": "membership.read_membership",
    "": "thue_file.read_thue_file",
}


def parse(text: str, *, reversible: bool = False) -> Any:
    """The system that the text states. Its type depends on the text."""
    if not isinstance(text, str):
        raise InputError(f"cannot parse {type(text).__name__}", "Give a string, or use thue.load.")
    return _read(text.replace("\r\n", "\n").replace("\r", "\n"), None, reversible)


def load(path: Path, *, reversible: bool = False) -> Any:
    """The system that the file states. "-" is standard input.

    With `reversible`, a net's transitions that lack an inverse are given one.
    """
    name = file_name(path)
    return _read(read_text(name), "standard input" if name == STANDARD_INPUT else name, reversible)


def _read(text: str, file: str | None, reversible: bool) -> Any:
    reader = next(reader for beginning, reader in _READERS.items() if re.match(beginning, text))
    module, function = reader.split(".")
    options = [reversible] if module == "pnml" else []
    # Old Windows tools end a file with Ctrl-Z.
    source = Source.of(text.rstrip("\x1a"), file)
    return getattr(import_module(f"thue.formats.{module}"), function)(source, *options)
