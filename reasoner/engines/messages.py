"""clingo's complaints, turned into ours."""

import re
import warnings
from types import TracebackType

from clingo import MessageCode

from ..translate.errors import InputError


class RuleWarning(UserWarning):
    """clingo has a doubt about a rule, such as a predicate that nothing derives."""


class Messages:
    """A logger for clingo. As a context, it raises what was logged when clingo fails."""

    def __init__(self, source: str = "rules") -> None:
        self._source = source
        self._errors: list[str] = []
        self._doubts: list[str] = []

    def __call__(self, code: MessageCode, message: str) -> None:
        message = " ".join(message.replace("<string>", self._source).split())
        message = re.sub(r"(:\d+:\d+)(?:-\d+(?::\d+)?)?: (?:error|info|warning):", r"\1:", message)
        if unsafe := re.findall(r"note: '(\w+)' is unsafe", message):
            at = message.partition(" unsafe variables")[0]
            message = (
                f"{at} unsafe variable {', '.join(unsafe)}: no positive atom of the body binds it"
            )
        if code == MessageCode.RuntimeError:
            self._errors.append(message)
        elif code != MessageCode.FileIncluded:
            self._doubts.append(message)

    def __enter__(self) -> "Messages":
        return self

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, _: TracebackType | None
    ) -> None:
        if isinstance(error, RuntimeError):
            raise InputError(
                self._errors[0] if self._errors else f"{self._source}: {error}"
            ) from None
        for doubt in dict.fromkeys(self._doubts):
            warnings.warn(doubt, RuleWarning, stacklevel=2)
