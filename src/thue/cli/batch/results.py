"""The file of results. It only grows, by a whole line at a time."""

from __future__ import annotations

import fcntl
import json
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO

from thue.core.answers import Json
from thue.core.errors import InputError
from thue.core.files import check_writable

_BEGINNING = b'{"file": '
_KEPT = "file", "run", "status", "seconds", "answer"


class Results:
    def __init__(self, file: IO[bytes], earlier: list[Json]) -> None:
        self._file = file
        self._known = {_identity(record): record for record in earlier}

    def find(self, heading: Json) -> Json | None:
        """What an earlier run found for this content. An answer stands under any limits."""
        record = self._known.get(_identity(heading))
        stands = record and (record["status"] == "answered" or record["run"] == heading["run"])
        return record if stands else None

    def add(self, record: Json) -> None:
        self._file.write(json.dumps(record).encode() + b"\n")
        self._file.flush()


def brief(record: Json) -> Json:
    return {key: record[key] for key in _KEPT if key in record}


@contextmanager
def open_results(path: str | None) -> Iterator[Results]:
    if path is None:
        yield Results(sys.stdout.buffer, [])
        return
    check_writable(path)
    with open(path, "ab") as file:
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise InputError("another batch is writing this file", "Wait for it.", path) from None
        except OSError:
            pass  # Some network file systems have no locks.
        yield Results(file, _earlier(path) if os.path.isfile(path) else [])


def _earlier(path: str) -> list[Json]:
    records = []
    with open(path, "r+b") as file:
        for number, line in enumerate(iter(file.readline, b""), 1):
            try:
                if line.strip():
                    _identity(record := json.loads(line))
                    records.append({"status": record["status"], **brief(record)})
                    float(record["seconds"])
            except (ValueError, LookupError, TypeError):
                if line.endswith(b"\n") or not _BEGINNING.startswith(line[: len(_BEGINNING)]):
                    cause = "this is not a result of thue batch"
                    raise InputError(
                        cause, "Name another file, or mend the line.", path, number
                    ) from None
                file.truncate(file.tell() - len(line))  # A run was killed as it wrote this.
            else:
                file.write(b"\n" * (not line.endswith(b"\n")))
    return records


def _identity(record: Json) -> str:
    return json.dumps([record["file"], record["run"]["arguments"], record["run"]["sha256"]])
