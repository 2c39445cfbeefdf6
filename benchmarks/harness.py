"""Runs whole processes, and prints their times as a table."""

import os
import statistics
import subprocess
import sys
import tempfile
from typing import NamedTuple

THUE = [os.path.join(os.path.dirname(sys.executable), "thue")]
_LAUNCHER = os.path.join(os.path.dirname(__file__), "launch.py")
_REPEAT_FOR_SECONDS = 3
_MOST_RUNS = 21

# Users run compiled bytecode and buffered output, whatever this shell is set to.
_ENVIRONMENT = {
    name: value
    for name, value in os.environ.items()
    if name not in ("PYTHONDONTWRITEBYTECODE", "PYTHONUNBUFFERED")
}


class Run(NamedTuple):
    """`output` is None if the process failed or ran out of time."""

    seconds: float
    megabytes: float
    output: str | None

    def __str__(self):
        return f"{self.seconds:.3g} s" if self.output is not None else "unfinished"


def measure(command, limit=600):
    """The median of as many runs as fit in a few seconds."""
    runs = [_once(command, limit)]
    while sum(run.seconds for run in runs) < _REPEAT_FOR_SECONDS and len(runs) < _MOST_RUNS:
        runs.append(_once(command, limit))
    return runs[-1]._replace(seconds=statistics.median(run.seconds for run in runs))


def _once(command, limit):
    with tempfile.TemporaryFile("w+") as output:
        launch = [sys.executable, "-IS", _LAUNCHER, *map(str, [limit, *command])]
        report = subprocess.run(
            launch, stdout=output, stderr=subprocess.PIPE, env=_ENVIRONMENT, check=True
        )
        status, seconds, megabytes = map(float, report.stderr.split())
        output.seek(0)
        return Run(seconds, megabytes, output.read() if status == 0 else None)


def thue(*arguments, limit=600):
    return measure([*THUE, *arguments, "--json", "--time", limit], limit + 5)


def peer(name, *arguments, limit=600):
    script = os.path.join(os.path.dirname(__file__), "peers", f"{name}.py")
    return measure([sys.executable, script, *arguments], limit)


def ratio(ours, theirs):
    if ours.output is None:
        return "none"
    return f"{'' if theirs.output is not None else '< '}{ours.seconds / theirs.seconds:.2g}"


def header(*cells):
    print()
    row(*cells)
    row(*["---"] * len(cells))


def row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def agree(ours, theirs, what):
    if ours != theirs:
        sys.exit(f"thue and its peer disagree on {what}")
