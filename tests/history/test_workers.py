import itertools
import math
import operator
import os

import pytest

from gittoads.errors import GittoadsError
from gittoads.history.workers import Workers


def in_order(work, tasks, jobs, chunk_size=1):
    with Workers(jobs) as workers:
        yield from workers.map(work, tasks, chunk_size)


def test_results_keep_their_order():
    assert list(in_order(abs, range(0, -500, -1), jobs=3, chunk_size=7)) == list(range(500))


def test_tasks_are_taken_only_as_results_are_wanted():
    tasks = itertools.count()
    results = in_order(abs, tasks, jobs=2)
    assert list(itertools.islice(results, 3)) == [0, 1, 2]
    results.close()
    assert next(tasks) < 100


def test_an_error_arrives_in_its_turn():
    results = in_order(math.sqrt, [4, 9, -1, 16], jobs=2)
    assert [next(results), next(results)] == [2, 3]
    with pytest.raises(ValueError):
        next(results)


def test_a_worker_that_dies_is_an_error_and_no_hang():
    with pytest.raises(GittoadsError, match="worker process died"):
        list(in_order(os._exit, [1] * 50, jobs=2))


def test_what_a_task_prints_does_not_spoil_the_results():
    assert list(in_order(print, ["x" * 100_000] * 4, jobs=2)) == [None] * 4


def test_a_second_round_within_the_first_has_the_same_workers():
    with Workers(2) as workers:
        outer = workers.map(operator.call, [os.getpid] * 200)
        found = {next(outer), *workers.map(operator.call, [os.getpid] * 50), *outer}
    assert len(found) <= 2 and os.getpid() not in found
