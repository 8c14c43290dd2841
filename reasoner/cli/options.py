"""The options that commands share. Each group reaches its command as one object."""

import functools
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, Protocol

import click

from .. import progress
from ..algebra.grounded import Grounded
from ..engines.settings import ENGINES, LOGICS, using
from ..ontology import Ontology, inside
from ..translate.errors import InputError, OntalgError, place
from ..translate.terms.names import LocatedText
from . import console, leaving
from .destinations import check_replaceable, check_report_path

Command = Callable[..., None]
Decorator = Callable[[Command], Command]


def option_group(parameter: str, build: Callable[..., Any], **options: Decorator) -> Decorator:
    """A decorator that adds some options, and passes `build` of their values as `parameter`."""

    def decorate(command: Command) -> Command:
        @functools.wraps(command)
        def gathered(**values: Any) -> None:
            values[parameter] = build(**{name: values.pop(name) for name in options})
            command(**values)

        for option in reversed(options.values()):
            option(gathered)
        return gathered

    return decorate


def _use(**settings: Any) -> None:
    click.get_current_context().with_resource(using(**settings))


@dataclass(frozen=True)
class Inputs:
    """Loads ontologies as the options ask, and tells the user what was not read exactly."""

    rules: Sequence[str] = ()
    strict: bool = False
    fetch_imports: bool = False

    def load(self, source: str) -> Ontology:
        return self.load_all([source])[0]

    def load_all(self, sources: Sequence[str]) -> list[Ontology]:
        if list(sources).count("-") > 1:
            raise InputError("standard input can be read only once")
        from ..translate.loading.ontologies import load_documents
        from ..translate.mappings.ontologies import settled

        progress.report(f"Reading {', '.join(sources)}")
        documents = load_documents(sources, strict=self.strict, fetch_imports=self.fetch_imports)
        leaving.keep(documents)
        ontologies = []
        for source, document in zip(sources, settled(documents), strict=True):
            ontologies.append(Ontology(Grounded.as_read(document, self.strict)))
            console.notes(ontologies[-1].notes)
            check_replaceable(source, ontologies[-1])
        if not self.rules:
            return ontologies
        from ..user_rules.extension import extend

        insides = list(map(inside, ontologies))
        extensions = [extend(each, self.rules, insides) for each in insides]
        for extension in extensions:
            console.notes(extension.grounded.notes)
            for atom in extension.shown:
                console.say(atom)
        return [Ontology(extension.grounded) for extension in extensions]


@contextmanager
def _blaming(ruleset: str) -> Iterator[None]:
    """Edited rules can show any atom at all, and each task reads its own."""
    try:
        yield
    except OntalgError:
        raise
    except (LookupError, TypeError, ValueError, AttributeError) as error:
        raise InputError(
            f"{ruleset}: the rules show atoms that are no result ({error!r})"
        ) from None


def _inputs(rules: Sequence[str], strict: bool, fetch_imports: bool, **settings: Any) -> Inputs:
    if settings.get("engine") == "graph" and (settings["ruleset"] or settings.get("time_limit")):
        raise InputError("the graph engine runs no rules, so it takes no --ruleset or --time-limit")
    _use(**settings)
    if settings["ruleset"] not in (None, "default", "textbook"):
        click.get_current_context().with_resource(_blaming(settings["ruleset"]))
    return Inputs(rules, strict, fetch_imports)


_INPUT_OPTIONS: dict[str, Decorator] = {
    "strict": click.option(
        "--strict", is_flag=True, help="Fail unless every axiom is read exactly."
    ),
    "fetch_imports": click.option(
        "--fetch-imports", is_flag=True, help="Download imports and JSON-LD contexts."
    ),
    "engine": click.option("--engine", type=click.Choice(ENGINES), help="[default: auto]"),
    "logic": click.option(
        "--logic", type=click.Choice(LOGICS), help="core is the papers' logic.  [default: full]"
    ),
    "ruleset": click.option(
        "--ruleset", metavar="SET", help="default, textbook, or a folder of edited rules."
    ),
    "rules": click.option("--rules", metavar="FILE.lp", multiple=True, help="Add your own rules."),
}
_time_limit = click.option(
    "--time-limit", type=float, metavar="SECONDS", help="Give up after this long."
)

# These pass `inputs: Inputs`. The second is for a command that has a --time-limit of its own.
input_options = option_group("inputs", _inputs, **_INPUT_OPTIONS, time_limit=_time_limit)
untimed_input_options = option_group("inputs", _inputs, **_INPUT_OPTIONS)

size_limit_option: Decorator = click.option(
    "--size-limit",
    type=click.IntRange(min=1),
    metavar="N",
    expose_value=False,
    callback=lambda context, _, limit: _use(size_limit=limit),
    help="Refuse after deriving this many facts.",
)


def lines_in(path: str) -> Iterator[LocatedText]:
    """The entries of a file that has one a line, with # comments."""
    from ..translate.sources.text import read_text

    for number, line in enumerate(re.split(r"\r\n?|\n", read_text(path)), 1):
        if entry := re.split(r"(?:^|\s)#", line)[0].strip():
            yield LocatedText.at(entry, place(path, number))


def _terms(term: Sequence[str], terms_file: Sequence[str]) -> list[str] | None:
    entries = (entry for path in terms_file for entry in lines_in(path))
    # OBO's files put a label after each id, as in "CL:0000182 ! hepatocyte".
    listed = [
        *term,
        *(LocatedText.at(re.split(r"\s+!\s", e)[0], e.place) for e in entries if e[0] != "!"),
    ]
    if terms_file and not listed:
        raise InputError(f"{terms_file[0]}: lists no terms")
    return listed or None


# Passes `terms: list[str] | None`, which is None if none were given.
term_options = option_group(
    "terms",
    _terms,
    term=click.option(
        "-t", "--term", metavar="TERM", multiple=True, help="A name, IRI, OBO id or label."
    ),
    terms_file=click.option(
        "-T", "--terms-file", metavar="FILE", multiple=True, help="Terms, one a line."
    ),
)

output_option: Decorator = click.option("-o", "--output", metavar="FILE", help="Write to a file.")


class _Report(Protocol):
    def to_dict(self) -> dict[str, Any]: ...


@dataclass(frozen=True)
class Reporter:
    """Where a report goes, and whether as JSON."""

    output: str | None
    json: bool

    def __post_init__(self) -> None:
        check_report_path(self.output)

    @property
    def wants_json(self) -> bool:
        return self.json or (self.output or "").lower().endswith(".json")

    def write(self, report: _Report) -> None:
        if self.wants_json:
            console.emit_json(report.to_dict(), self.output)
        else:
            console.emit(str(report), self.output)


json_option: Decorator = click.option("--json", is_flag=True, help="Report as JSON.")
# Passes `reporter: Reporter`.
report_options = option_group("reporter", Reporter, output=output_option, json=json_option)


def answer(yes: bool) -> None:
    """End a command with the status of a yes or a no."""
    click.get_current_context().exit(0 if yes else 1)
