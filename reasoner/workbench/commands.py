"""The shell command that makes a result from the files behind it."""

import shlex
from collections.abc import Sequence
from typing import NamedTuple


class Command(NamedTuple):
    """A run of a program. An operand is a file's name, or the command whose output it is."""

    words: Sequence[str]
    operands: Sequence["Command | str"]
    options: Sequence[tuple[str, "Command | str | None"]] = ()
    program: str = "ontalg"

    def __str__(self) -> str:
        piped = next((each for each in self.operands if isinstance(each, Command)), None)
        position = self.operands.index(piped) if piped else None
        words = [self.program, *self.words]
        words += ("-" if n == position else _operand(each) for n, each in enumerate(self.operands))
        for flag, value in self.options:
            words.append(flag)
            if value is not None:
                words.append(_operand(value) if flag == "--global" else shlex.quote(str(value)))
        return (f"{piped} | " if piped else "") + " ".join(words)


def _operand(operand: Command | str) -> str:
    if isinstance(operand, Command):
        return f"<({operand})"
    return shlex.quote(f"./{operand}" if operand.startswith(("-", "file:")) else operand)
