"""The shell command that makes a result from the files behind it."""

import shlex
from collections.abc import Sequence
from hashlib import sha256
from typing import NamedTuple

_FILE_OPTIONS = ("--global", "--links", "--ontology")


class TermsFile(str):
    """The name of a file of terms, which the user must save before running the command."""

    text: str

    @staticmethod
    def of(terms: Sequence[str]) -> "TermsFile":
        text = "".join(f"{term}\n" for term in terms)
        file = TermsFile(f"terms-{sha256(text.encode()).hexdigest()[:6]}.txt")
        file.text = text
        return file


class Command(NamedTuple):
    """A run of a program. An operand is a file's name, or the command whose output it is."""

    words: Sequence[str]
    operands: Sequence["Command | str"]
    options: Sequence[tuple[str, "Command | str | None"]] = ()
    program: str = "ontalg"

    def files(self) -> dict[str, str]:
        """The text of each file of terms that it reads, by name."""
        found: dict[str, str] = {}
        for part in (*self.operands, *(value for _, value in self.options)):
            if isinstance(part, Command):
                found |= part.files()
            elif isinstance(part, TermsFile):
                found[part] = part.text
        return found

    def __str__(self) -> str:
        piped = next((each for each in self.operands if isinstance(each, Command)), None)
        position = self.operands.index(piped) if piped else None
        words = [self.program, *self.words]
        words += ("-" if n == position else _operand(each) for n, each in enumerate(self.operands))
        for flag, value in self.options:
            words.append(flag)
            if value is not None:
                words.append(_operand(value) if flag in _FILE_OPTIONS else shlex.quote(str(value)))
        return (f"{piped} | " if piped else "") + " ".join(words)


def _operand(operand: Command | str) -> str:
    if isinstance(operand, Command):
        return f"<({operand})"
    return shlex.quote(f"./{operand}" if operand.startswith(("-", "file:")) else operand)
