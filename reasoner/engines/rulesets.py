"""Where rule files are: the built-in sets, and users' edited copies."""

import os
import warnings
from pathlib import Path

from .. import rules
from ..translate.common.files import write_atomically
from ..translate.errors import InputError
from .settings import current

BUILT_IN = Path(rules.__file__).resolve().parent
# Copies from before these tasks lack their files. Ours stand in, and include the copy's others.
_ADDED_TASKS = (
    *("full/conjoin", "full/unfold", "full/individuals"),
    *("mashup/background", "mashup/relevance"),
)


def rule_file(task: str) -> Path:
    """The program for a task in the current rule set. One that the set lacks is the default's."""
    ruleset = current().ruleset
    folder = {"default": BUILT_IN, "textbook": BUILT_IN / "textbook"}.get(ruleset) or Path(ruleset)
    if folder != BUILT_IN and not (folder.is_dir() and any(folder.rglob("*.lp"))):
        hint = "; a single file goes with --rules" if folder.is_file() else ""
        raise InputError(
            f"{ruleset}: not a rule set; give default, textbook or a folder of .lp files{hint}"
        )
    own = folder / f"{task}.lp"
    is_earlier = own.parent.is_dir() and (folder / "full/infer.lp").is_file()
    if own.is_file() or (task in _ADDED_TASKS and is_earlier):
        return own
    if not is_built_in(folder):
        warnings.warn(
            f"{ruleset} has no {task}.lp, so that runs on the built-in rules", stacklevel=1
        )
    return BUILT_IN / f"{task}.lp"


def holder_of(path: Path) -> Path:
    """The file that has the text for a path in a rule set."""
    task = f"{path.parent.name}/{path.stem}"
    return BUILT_IN / f"{task}.lp" if task in _ADDED_TASKS and not path.exists() else path


def is_edited() -> bool:
    return current().ruleset not in ("default", "textbook")


def lacks(name: str) -> bool:
    """Whether the rules are a copy from before this file."""
    return is_edited() and not Path(current().ruleset, f"{name}.lp").is_file()


def in_full_logic() -> bool:
    """Not if the user chose the core logic, or a rule set that has no rules for the full one."""
    settings = current()
    if settings.logic == "core" or settings.ruleset == "textbook":
        return False
    return settings.ruleset == "default" or Path(settings.ruleset, "full").is_dir()


def is_built_in(path: Path) -> bool:
    return path.resolve().is_relative_to(BUILT_IN)


def built_in_files() -> dict[str, str]:
    """Each rule file's name, with the first line of its header."""
    paths = sorted(BUILT_IN.rglob("*.lp"), key=lambda path: (path.parent, path.name))
    return {
        path.relative_to(BUILT_IN).as_posix(): path.read_text("utf-8")
        .partition("\n")[0]
        .lstrip("% ")
        for path in paths
    }


def copy_rules(folder: str | os.PathLike[str]) -> None:
    """Copy the built-in rule files into a folder, to edit them and pass it as `ruleset`.

    Nothing is overwritten.
    """
    targets = {name: Path(folder, name) for name in built_in_files()}
    for target in targets.values():
        if target.exists():
            raise InputError(
                f"{target}: already exists, and may hold your edits; choose another folder"
            )
    for name, target in targets.items():
        try:
            target.parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"{target.parent}: cannot write: {error.strerror}") from error
        write_atomically(target, (BUILT_IN / name).read_bytes())
