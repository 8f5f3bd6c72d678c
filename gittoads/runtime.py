"""Settings of the interpreter, for the processes that gittoads has to itself."""

import gc
import os


def tune_process() -> None:
    os.environ.setdefault(
        "OPENBLAS_NUM_THREADS", "1"
    )  # numpy's threads are slow to start, and idle
    gc.set_threshold(200_000, 20, 20)  # millions of small objects, hardly a cycle among them
