"""What comes of asking a web address."""

from email.message import Message
from typing import NamedTuple


class Answer(NamedTuple):
    status: int
    reason: str
    headers: Message
    body: bytes
    # Where it came from, after redirects, and without credentials.
    address: str
    # The machine off the public internet that the given address itself led to, if any.
    private_peers: frozenset[tuple[str, int]]


class WebError(Exception):
    """There is no answer. The message holds no credentials."""

    def __init__(self, cause: str, may_pass: bool = False) -> None:
        super().__init__(cause)
        self.may_pass = may_pass


class TooLargeError(Exception):
    pass
