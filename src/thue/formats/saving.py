"""Writes a system as text or to a file, in one of the formats that can be read back."""

from __future__ import annotations

import os
from importlib import import_module
from typing import NamedTuple

from thue.core.errors import InputError
from thue.core.files import Path, check_writable, file_name, write_whole


class _Format(NamedTuple):
    extensions: tuple[str, ...]
    kind: str
    writer: str


_FOREIGN = {
    "kbmag": _Format((".kbmag", ".rws", ".kbprog"), "StringSystem", "kbmag.write_kbmag"),
    "ari": _Format((".ari",), "StringSystem", "ari.write_ari"),
    "trs": _Format((".trs",), "StringSystem", "tpdb.write_trs"),
    "srs": _Format((".srs",), "StringSystem", "tpdb.write_srs"),
    "pnml": _Format((".pnml",), "CommutativeSystem", "pnml.write_pnml"),
}
FORMATS = ("thue", *_FOREIGN)


def dumps(system: object, format: str = "thue") -> str:
    """The system's text in the format."""
    check_format(system, format)
    if format == "thue":
        return f"{system}\n"
    module, function = _FOREIGN[format].writer.split(".")
    return f"{getattr(import_module(f'thue.formats.{module}'), function)(system)}\n"


def save(system: object, path: Path, format: str | None = None) -> None:
    """Writes the file whole or not at all. By default the extension chooses the format."""
    write_whole(path, [dumps(system, format or format_of(path)).encode()])


def format_of(path: Path) -> str:
    """Also checks that the file can be written."""
    check_writable(path)
    extension = os.path.splitext(file_name(path))[1].lower()
    return next((name for name, f in _FOREIGN.items() if extension in f.extensions), "thue")


def check_format(system: object, format: str) -> None:
    if format not in FORMATS:
        raise InputError(f"unknown format {format!r}", f"Choose one of {', '.join(FORMATS)}.")
    kinds = [kind.__name__ for kind in type(system).__mro__]
    if "System" not in kinds:
        raise InputError(f"a {kinds[0]} is not a system", "For a completion, save its .system.")
    if format != "thue" and _FOREIGN[format].kind not in kinds:
        raise InputError(f"the format {format} cannot hold a {kinds[0]}", "Use the format thue.")
