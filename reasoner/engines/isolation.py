"""Time limits. Grounding cannot be interrupted, so it runs in a process that can be ended."""

import os
import pickle
import subprocess
import sys
import threading
import time
import warnings
from collections.abc import Callable
from typing import ParamSpec, TypeVar

from ..translate.errors import LimitError, OntalgError
from .settings import current

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


def before_deadline(
    function: Callable[Arguments, Result], *args: Arguments.args, **kwargs: Arguments.kwargs
) -> Result:
    """Call a function, and give up on it at the current deadline."""
    settings = current()
    if settings.deadline is None:
        return function(*args, **kwargs)
    seconds = max(settings.deadline - time.monotonic(), 0)
    try:
        # Not multiprocessing: that would run the caller's script again, or fork its threads.
        child = subprocess.run(
            [sys.executable, "-P", "-m", __name__, str(seconds)],
            input=pickle.dumps((function, args, kwargs)),
            capture_output=True,
            timeout=seconds,
        )
    except subprocess.TimeoutExpired:
        raise LimitError(f"stopped at the time limit of {settings.time_limit:g} s") from None
    if child.returncode:
        cause = child.stderr.decode(errors="replace").strip().rpartition("\n")[-1]
        raise LimitError(f"the engine ended without an answer: {cause or 'out of memory, perhaps'}")
    answer: tuple[Result | OntalgError, list[Warning]] = pickle.loads(child.stdout)
    outcome, raised = answer
    for warning in raised:
        warnings.warn(warning, stacklevel=2)
    if isinstance(outcome, OntalgError):
        raise outcome
    return outcome


def _serve(seconds: float) -> None:
    # A runaway must not outlive a parent that was killed.
    watchdog = threading.Timer(seconds + 1, os._exit, [1])
    watchdog.daemon = True
    watchdog.start()
    function, args, kwargs = pickle.load(sys.stdin.buffer)
    with warnings.catch_warnings(record=True) as raised:
        try:
            outcome = function(*args, **kwargs)
        except OntalgError as error:
            outcome = error
    pickle.dump((outcome, [warning.message for warning in raised]), sys.stdout.buffer)


if __name__ == "__main__":
    _serve(float(sys.argv[1]))
