"""The time limit counts processor time, and is never raised outside its block."""

import random
import sys
import time

import pytest

from derive.witnesses import limits
from derive.witnesses.limits import OutOfTime, attempt, time_limit


def spin(seconds):
    end = time.thread_time() + seconds
    while time.thread_time() < end:
        pass
    return "done"


def test_work_is_stopped_at_its_limit():
    assert attempt(lambda: spin(30), None, 0.05) == (None, True)


def test_time_without_the_processor_does_not_count():
    assert attempt(lambda: time.sleep(0.6) or spin(0.02), None, 0.3) == ("done", False)


def test_work_that_only_waits_is_stopped_in_the_end():
    assert attempt(lambda: [time.sleep(0.01) for _ in range(3000)], None, 0.01) == (None, True)


def test_an_inner_attempt_does_not_swallow_the_outer_limit():
    reached = []
    with pytest.raises(OutOfTime), time_limit(0.05):
        reached.append(attempt(lambda: spin(30), None, 60))
    assert not reached


def test_limits_that_end_with_their_work_do_not_escape(monkeypatch):
    monkeypatch.setattr(limits, "_TICK", 0)
    monkeypatch.setattr(limits, "_AGAIN", 0)
    rng, interval = random.Random(0), sys.getswitchinterval()
    sys.setswitchinterval(1e-5)

    def inner():
        return attempt(lambda: spin(rng.random() / 5000), None, rng.random() / 5000)

    try:
        late = {attempt(inner, None, rng.random() / 5000)[1] for _ in range(5000)}
        spin(0.1)
    finally:
        sys.setswitchinterval(interval)
    assert False in late
