"""What a release offers and prints, as data. `python -m support.releases FOLDER` records it."""

import contextlib
import inspect
import json
import re
import shlex
import shutil
import string
import sys
import tempfile
from pathlib import Path

import click
from click.testing import CliRunner

import ontalg
from ontalg.cli import ontalg as command_line
from ontalg.workbench.app import create_app
from ontalg.workbench.shelf import Shelf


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
    for module in (ontalg, ontalg.mashups, ontalg.schema, ontalg.service):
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


def routes():
    """The methods of each route of the workbench."""
    found = {}
    for rule in create_app(Shelf()).url_map.iter_rules():
        found[rule.rule] = sorted({*found.get(rule.rule, ()), *rule.methods})
    return found


def answers():
    """The workbench's answer to each line of requests.txt, in this folder.

    A line has a name for the id that comes back, a method, a path, and perhaps JSON or an @file.
    """
    client, ids, found = create_app(Shelf()).test_client(), {}, {}
    for line in Path("requests.txt").read_text("utf-8").splitlines():
        name, method, path, *body = string.Template(line).substitute(ids).split(" ", 3)
        given = {}
        for text in body:
            is_file = text.startswith("@")
            given = {"data": Path(text[1:]).read_bytes()} if is_file else {"json": json.loads(text)}
        answer = client.open(path, method=method, **given)
        if name != "-":
            ids[name] = answer.json["id"]
        text = re.sub(r'"[0-9a-f]{12}"', '"ID"', answer.text)  # Ids are random.
        content = json.loads(text) if answer.is_json else text
        found[line] = {"status": answer.status_code, "body": content}
    return found


def record(release):
    lines = (release / "inputs/commands.txt").read_text("utf-8").splitlines()
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):
        shutil.copytree(release / "inputs", scratch, dirs_exist_ok=True)
        runs = {line: run(line) for line in lines}
        served = answers()
    for outcome in runs.values():
        for name, text in outcome["files"].items():
            (release / "stored" / name).write_text(text, "utf-8")
        outcome["files"] = sorted(outcome["files"])
    offers = {"flags": flags(), "signatures": signatures(), "routes": routes()}
    for name, data in {"runs": runs, "answers": served, **offers}.items():
        entries = (f"{json.dumps(k)}: {json.dumps(v, ensure_ascii=False)}" for k, v in data.items())
        (release / f"{name}.json").write_text("{\n" + ",\n".join(entries) + "\n}\n", "utf-8")


if __name__ == "__main__":
    record(Path(sys.argv[1]).resolve())
