"""Live progress on a terminal's standard error, for runs long enough to need it."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from thue.core.limits import Budget

_SECONDS_BEFORE_SHOWING = 0.7


@contextmanager
def showing_progress(budget: Budget, title: str) -> Iterator[None]:
    if not sys.stderr.isatty():
        yield
        return
    import threading

    latest, finished = [""], threading.Event()

    def note(progress: str) -> None:
        latest[0] = progress

    def show() -> None:
        if finished.wait(_SECONDS_BEFORE_SHOWING):
            return
        from rich.console import Console
        from rich.progress import Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

        columns = (
            SpinnerColumn(),
            TimeElapsedColumn(),
            TextColumn("{task.description}", markup=False),
        )
        with Progress(*columns, console=Console(stderr=True), transient=True) as display:
            task = display.add_task(title)
            while not finished.wait(0.1):
                display.update(task, description=f"{title}  {latest[0]}")

    budget.on_progress = note
    watcher = threading.Thread(target=show, daemon=True)
    watcher.start()
    try:
        yield
    finally:
        finished.set()
        watcher.join()


@contextmanager
def showing_share(title: str, total: int) -> Iterator[Callable[[], None]]:
    """A bar, and the function that moves it on by one."""
    if not sys.stderr.isatty():
        yield lambda: None
        return
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    columns = *Progress.get_default_columns(), MofNCompleteColumn()
    console = Console(stderr=True)
    with Progress(*columns, console=console, transient=True, redirect_stdout=False) as display:
        task = display.add_task(title, total=total)
        yield lambda: display.advance(task)
