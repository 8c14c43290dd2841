"""The failures that a user can cause. Each message is complete without a traceback."""


class OntalgError(Exception):
    """Any failure that ontalg reports on purpose."""


class InputError(OntalgError, ValueError):
    """Bad input. The message names the file, the place and the cause."""


class LimitError(OntalgError):
    """A stated limit was reached, and there is no result."""


def place(source: str, line: int | None = None, column: int | None = None) -> str:
    """Name a spot in a file, as editors and terminals link to it."""
    return ":".join(str(part) for part in (source, line, line and column) if part)
