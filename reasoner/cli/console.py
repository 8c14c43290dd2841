"""Standard output carries the result alone. Notes, errors and progress go to standard error."""

import json
import os
import re
import sys
import threading
import time
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from .. import progress
from ..translate.common.files import sparing, write_atomically
from ..translate.common.second_core import HARMLESS_THREAD
from ..translate.errors import InputError

_PATIENCE = 2.0
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


class _Status:
    """One line on a terminal that says what is going on, once that has taken a while."""

    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.said: list[str] = []
        self.held_back: list[str] = []
        self._activity = ""
        self._drawn = False

    def update(self, activity: str, done: int | None, total: int | None) -> None:
        if done is not None:
            activity += f": {done:,}" + (f" of {total:,}" if total else "")
        self._activity = _CONTROL.sub(" ", activity)

    def keep_drawing(self, finished: threading.Event) -> None:
        started = time.monotonic()
        if finished.wait(_PATIENCE):
            return
        from rich.console import Console
        from rich.spinner import Spinner
        from rich.text import Text

        terminal, spinner = Console(stderr=True), Spinner("dots")
        while not finished.wait(0.1):
            with self.lock:
                if self._activity:
                    spinner.text = Text(f"{self._activity} ({time.monotonic() - started:.0f} s)")
                    # The cursor stays visible, since Ctrl-C may end the process at any moment.
                    sys.stderr.write("\r\x1b[K")
                    terminal.print(spinner, end="", no_wrap=True, width=terminal.width - 1)
                    self._drawn = True

    def erase(self) -> None:
        if self._drawn:
            sys.stderr.write("\r\x1b[K")
            sys.stderr.flush()
            self._drawn = False


_status = _Status()


@contextmanager
def reporting() -> Iterator[None]:
    """The span of one command."""
    _status.said.clear()
    finished = threading.Event()
    if sys.stderr.isatty():
        threading.Thread(
            target=_status.keep_drawing, args=[finished], name=HARMLESS_THREAD, daemon=True
        ).start()
    try:
        with progress.listening(_status.update), warnings.catch_warnings(), sparing():
            warnings.showwarning = lambda message, *_, **__: note(message)
            warnings.simplefilter("always", UserWarning)
            yield
    finally:
        finished.set()
        idle()
        while _status.held_back:
            say(f"note: {_status.held_back.pop(0)}")


def idle() -> None:
    """Show no progress until some is reported again."""
    with _status.lock:
        _status.update("", None, None)
        _status.erase()


def say(text: str) -> None:
    """A line on standard error. Text from a file cannot drive the terminal."""
    with _status.lock:
        _status.erase()
        print(_CONTROL.sub(" ", text), file=sys.stderr, flush=True)


def note(message: str | Warning) -> None:
    """Say a note, once. One that is marked `comes_last` waits for the end of the command."""
    if (text := str(message)) not in _status.said:
        # A note may carry more than its text, also inside a warning.
        given = message.args[0] if isinstance(message, Warning) and message.args else message
        _status.said.append(given if given == text else text)
        if getattr(message, "comes_last", False):
            _status.held_back.append(text)
        else:
            say(f"note: {text}")


def notes(texts: Iterable[str]) -> None:
    for text in texts:
        note(text)


def noted() -> list[str]:
    """The notes so far, for a report that must stand alone."""
    return list(_status.said)


def error(text: str) -> None:
    say(f"error: {text}")


def emit(result: str | bytes | Iterable[bytes], path: str | None = None) -> None:
    """The result, to a file or to standard output. Text gets its final newline.

    A large result comes in pieces, each of whole lines.
    """
    idle()
    if isinstance(result, str) and result and not result.endswith("\n"):
        result += "\n"
    if path not in (None, "-"):
        write_atomically(str(path), result)
        return
    try:
        if isinstance(result, bytes):
            sys.stdout.buffer.write(result)
        else:
            for text in [result] if isinstance(result, str) else map(bytes.decode, result):
                sys.stdout.write(_CONTROL.sub(" ", text) if sys.stdout.isatty() else text)
        sys.stdout.flush()
    except BrokenPipeError:
        raise
    except OSError as failure:
        # Python would try the buffer again on its way out.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        raise InputError(f"standard output: cannot write: {failure.strerror}") from failure


def emit_json(data: Any, path: str | None = None) -> None:
    emit(json.dumps(data, ensure_ascii=False, indent=2), path)
