"""Where jobs run: on this machine, or on a Dask cluster."""

from __future__ import annotations

import logging
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from threading import Event
from typing import NamedTuple

from thue.cli.batch import jobs
from thue.cli.batch.jobs import Job, Outcome
from thue.core.answers import Json
from thue.core.errors import InputError, ThueError

_SECONDS_TO_CONNECT = 10


class Pool(NamedTuple):
    """It should be given no more than `room()` jobs at a time."""

    start: Callable[[Job], Future[Outcome]]
    record: Callable[[Future[Outcome]], Json]
    room: Callable[[], int]


@contextmanager
def local_pool(processes: int) -> Iterator[Pool]:
    ended = Event()
    with ThreadPoolExecutor(processes) as threads:
        try:
            yield Pool(
                lambda job: threads.submit(jobs.run, job, ended.is_set),
                lambda future: future.result().record(),
                lambda: processes,
            )
        finally:
            ended.set()


@contextmanager
def dask_pool(address: str) -> Iterator[Pool]:
    """Each thread of a worker runs one job. The workers need thue, but not the files."""
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise ThueError("--scheduler needs Dask; install thue with the extra [dask]") from None
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)
    try:
        client = Client(address, timeout=_SECONDS_TO_CONNECT, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach the scheduler at {address}: {error}") from None

    def start(job: Job) -> Future[Outcome]:
        contents = [Path(name).read_bytes() for name in job.files]
        with _cluster_failures():
            future: Future[Outcome] = executor.submit(_on_worker, job, contents)
        return future

    def record(future: Future[Outcome]) -> Json:
        with _cluster_failures():
            try:
                return future.result().record()
            except KilledWorker:
                return jobs.failure("crashed", "each worker that ran it died")

    def room() -> int:
        with _cluster_failures():
            return 2 * int(sum(client.nthreads().values())) + 1

    with client:
        executor = client.get_executor(pure=False)
        yield Pool(start, record, room)


def _on_worker(job: Job, contents: list[bytes]) -> Outcome:
    from distributed import get_worker

    task = get_worker().state.tasks[get_worker().get_current_task()]
    return jobs.run_on_copies(job, contents, lambda: task.state == "cancelled")


@contextmanager
def _cluster_failures() -> Iterator[None]:
    """They are no fault of a problem, so it gets no line, and a later run tries it again."""
    try:
        yield
    except Exception as error:
        raise ThueError(
            f"the cluster failed ({error!r}); with -o, the same command goes on"
        ) from None
