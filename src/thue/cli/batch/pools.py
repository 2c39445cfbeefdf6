"""Where jobs run: on this machine, or on a Dask cluster."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from threading import Event
from typing import NamedTuple

from thue.cli.batch import jobs
from thue.cli.batch.jobs import Job
from thue.core.answers import Json
from thue.core.errors import InputError, ThueError

_SECONDS_TO_CONNECT = 10


class Pool(NamedTuple):
    """It should be given no more than `room()` jobs at a time."""

    start: Callable[[Job], Future[Json]]
    result: Callable[[Future[Json]], Json]
    room: Callable[[], int]


@contextmanager
def local_pool(processes: int) -> Iterator[Pool]:
    cancelled = Event()
    with ThreadPoolExecutor(processes) as threads:
        try:
            yield Pool(
                lambda job: threads.submit(jobs.run, job, cancelled),
                Future.result,
                lambda: processes,
            )
        finally:
            cancelled.set()


@contextmanager
def dask_pool(address: str) -> Iterator[Pool]:
    """Each thread of a worker runs one job. The workers need thue, but not the files."""
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise ThueError("--scheduler needs Dask; install thue with the extra [dask]") from None
    try:
        client = Client(address, timeout=_SECONDS_TO_CONNECT, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach the scheduler at {address}: {error}") from None

    def start(job: Job) -> Future[Json]:
        future: Future[Json] = executor.submit(
            jobs.run_on_copies, job, list(map(_content, job.files))
        )
        return future

    def result(future: Future[Json]) -> Json:
        try:
            return future.result()
        except KilledWorker:
            return jobs.failure("crashed", "each worker that ran it died")
        except Exception as error:  # No fault of the problem's, so a later run must try it again.
            raise ThueError(f"the cluster failed: {error!r}") from None

    def room() -> int:
        try:
            return 2 * int(sum(client.nthreads().values())) + 1
        except Exception as error:
            raise ThueError(f"the cluster failed: {error!r}") from None

    with client:
        executor = client.get_executor(pure=False)
        yield Pool(start, result, room)


def _content(name: str) -> bytes:
    with open(name, "rb") as file:
        return file.read()
