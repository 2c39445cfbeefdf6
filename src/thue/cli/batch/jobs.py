"""Runs one problem in a fresh process, and makes a record of whatever comes of it."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import tempfile
from contextlib import suppress
from threading import Event
from time import monotonic
from typing import NamedTuple

from thue.core.answers import FORMAT, Json

# A stopped completion may take a while to print; after that, the process has hung.
_SECONDS_OF_GRACE = 10
_START = (
    "import sys; sys.path[:] = sys.argv.pop(1).split({!r}); from thue.cli.main import run; run()"
)
_STATUSES = {0: "answered", 1: "answered", 2: "refused", 3: "undecided"}


class Job(NamedTuple):
    """The command line is `options`, and then `operands`, of which `files` name files."""

    options: list[str]
    operands: list[str]
    files: list[str]
    seconds: float


def run(job: Job, cancelled: Event | None = None) -> Json:
    start = [sys.executable, "-c", _START.format(os.pathsep), os.pathsep.join(sys.path)]
    began, output = monotonic(), None
    with subprocess.Popen(
        [*start, *job.options, "--", *job.operands],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        errors="replace",
    ) as process:
        while output is None:
            with suppress(subprocess.TimeoutExpired):
                output = process.communicate(timeout=0.1)
            if output is None and (cancelled and cancelled.is_set()):
                process.kill()
            elif output is None and monotonic() > began + job.seconds + _SECONDS_OF_GRACE:
                process.kill()
                return failure("crashed", "it ran past its time limit", monotonic() - began)
    return _record(process.returncode, *output, monotonic() - began)


def run_on_copies(job: Job, contents: list[bytes]) -> Json:
    """For a machine that does not see the files."""
    with tempfile.TemporaryDirectory() as folder:
        copies = {name: os.path.join(folder, f"{i}.in") for i, name in enumerate(job.files)}
        for name, content in zip(job.files, contents, strict=True):
            with open(copies[name], "wb") as file:
                file.write(content)
        record = run(job._replace(operands=[copies.get(word, word) for word in job.operands]))
    for name, copy in copies.items() if "error" in record else ():
        record["error"] = record["error"].replace(copy, name)
    return record


def failure(status: str, error: str, seconds: float = 0) -> Json:
    return {"status": status, "seconds": round(seconds, 3), "format": FORMAT, "error": error}


def _record(code: int, out: str, err: str, seconds: float) -> Json:
    status = _STATUSES.get(code, "crashed")
    if status == "refused":
        return failure(status, err.strip().removeprefix("thue: "), seconds)
    with suppress(ValueError):
        if status != "crashed":
            return {"status": status, "seconds": round(seconds, 3), **json.loads(out)}
    cause = f"it was ended by signal {-code}" if code < 0 else f"it exited with status {code}"
    return failure("crashed", ": ".join([cause, *err.strip().splitlines()[-1:]]), seconds)
