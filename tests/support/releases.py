"""What a release offers and prints, as data. `python -m support.releases FOLDER` records it."""

import contextlib
import inspect
import json
import shlex
import shutil
import sys
import tempfile
from pathlib import Path

import click
from click.testing import CliRunner

import ontalg
from ontalg.cli import ontalg as command_line


def flags(command=command_line, name="ontalg"):
    """Each command's parameters, under every spelling."""
    found = {name: {}}
    for place, each in enumerate(command.params):
        is_option = isinstance(each, click.Option)
        for spelling in each.opts + each.secondary_opts if is_option else [f"argument {place}"]:
            found[name][spelling] = {
                "required": each.required,
                "takes_value": not (is_option and each.is_flag),
                "repeats": each.multiple or each.nargs == -1,
                "choices": sorted(getattr(each.type, "choices", ())),
            }
    if isinstance(command, click.Group):
        context = click.Context(command)
        for inner in command.list_commands(context):
            found |= flags(command.get_command(context, inner), f"{name} {inner}")
    return found


def signatures():
    """Each public function and member, with its parameters' names, kinds and defaults."""
    found = {}
    for module in (ontalg, ontalg.mashups, ontalg.schema):
        for name in module.__all__:
            value, path = getattr(module, name), f"{module.__name__}.{name}"
            found[path] = _parameters(value)
            if inspect.isclass(value) and not issubclass(value, Exception):
                for member, inner in vars(value).items():
                    if not member.startswith("_") or member in ("__or__", "__and__", "__sub__"):
                        found[f"{path}.{member}"] = _parameters(inner)
    return found


def _parameters(value):
    if not inspect.isfunction(value):
        return None
    return [
        {
            "name": each.name,
            "kind": each.kind.name,
            "default": None if each.default is each.empty else repr(each.default),
        }
        for each in inspect.signature(value).parameters.values()
    ]


def run(line):
    """The status, the standard output and the new files of a command line, in this folder."""
    before = set(Path().iterdir())
    result = CliRunner().invoke(command_line, shlex.split(line), catch_exceptions=False)
    files = {path.name: path.read_text("utf-8") for path in set(Path().iterdir()) - before}
    return {"status": result.exit_code, "output": result.stdout, "files": files}


def record(release):
    lines = (release / "inputs/commands.txt").read_text("utf-8").splitlines()
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):
        shutil.copytree(release / "inputs", scratch, dirs_exist_ok=True)
        runs = {line: run(line) for line in lines}
    for outcome in runs.values():
        for name, text in outcome["files"].items():
            (release / "stored" / name).write_text(text, "utf-8")
        outcome["files"] = sorted(outcome["files"])
    for name, data in {"runs": runs, "flags": flags(), "signatures": signatures()}.items():
        entries = (f"{json.dumps(k)}: {json.dumps(v, ensure_ascii=False)}" for k, v in data.items())
        (release / f"{name}.json").write_text("{\n" + ",\n".join(entries) + "\n}\n", "utf-8")


if __name__ == "__main__":
    record(Path(sys.argv[1]).resolve())
