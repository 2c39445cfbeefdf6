import os
import time

import pytest

from thue import Limit, LimitReached
from thue.core.limits import limits
from thue.core.workers import Workers


def test_a_worker_that_dies_costs_one_call():
    with Workers(1) as workers:
        workers.start("doomed", os._exit, 1)
        assert workers.wait() == ("doomed", Limit.MEMORY)
        workers.start("sum", sum, [1, 2])
        assert workers.wait() == ("sum", 3)


def test_an_error_in_a_worker_is_raised():
    with Workers(1) as workers:
        workers.start(None, int, "x")
        with pytest.raises(RuntimeError, match="invalid literal"):
            workers.wait()


def test_a_call_that_never_looks_at_the_clock_is_ended_with_its_process():
    with Workers(1) as workers:
        workers.start(None, os.getpid)
        _, process = workers.wait()
        workers.start(None, time.sleep, 600)
        with pytest.raises(LimitReached), limits(0.05):
            workers.wait()
    with pytest.raises(ProcessLookupError):
        os.kill(process, 0)
