"""The things that can be compared: engines, rule sets, and users' rules and procedures."""

import os
import runpy
import sys
import traceback
import warnings
from collections.abc import Callable, Mapping, Sequence
from contextlib import redirect_stdout
from dataclasses import replace
from functools import lru_cache, partial
from pathlib import Path
from types import SimpleNamespace
from typing import Any, NamedTuple

from .. import implementations
from ..algebra.checking import Check
from ..by_rules.outputs import NoResultError
from ..engines.rulesets import in_full_logic
from ..engines.settings import using
from ..ontology import Ontology, inside
from ..oracle.paper import PaperProcedures
from ..protocols.algebra import Derived, Procedures
from ..translate.document import Document
from ..translate.errors import InputError, OntalgError, place
from ..translate.language import BOTTOM, AtLeast, Concept, Inclusion, Role, Theory
from ..translate.logic.lines import constraint_order
from ..translate.notation.printer import Printer
from ..translate.terms.names import bracket
from ..user_rules.extension import RuleRun
from .cases import BINARY, OPERATIONS, Case


class Answer(NamedTuple):
    """A result; or the questions that follow; or e ⊑ ⊥ for each empty term."""

    theory: Theory
    # For check: each empty term's ⊥-level, and whether it is a root cause.
    levels: Mapping[Concept, tuple[int, bool]] | None = None
    # The notices of `Derived`.
    doubtful: bool = False
    uncounted: bool = False


class CrashError(Exception):
    """A contender failed on one case. That is a finding, not bad input."""


class Contender(NamedTuple):
    name: str
    # Raises NotImplementedError for what the contender does not define.
    answer: Callable[[Case], Answer]
    # Whether it knows the full logic.
    is_full: bool = False
    # The rule set or the file of rules that it stands for, on whichever engine.
    rules: str | None = None


def contender(
    spec: object, header: Document, operations: Sequence[str], is_full: bool = False
) -> Contender:
    """The contender that a user names. `header` has the names and labels of all the inputs.

    `is_full` is taken on trust for a procedure in Python.
    """
    if not isinstance(spec, str | os.PathLike):
        name = getattr(spec, "__name__", type(spec).__name__)
        return Contender(name, partial(_call, _functions(spec, name, operations), header), is_full)
    name = os.fspath(spec)
    if name == "paper":
        return Contender(name, partial(_answer, PaperProcedures()))
    if name == "graph":
        return Contender(name, partial(_on_rules, "graph", "default", None), True)
    engine, colon, rules = name.partition(":")
    if engine not in ("clingo", "native", "datalog"):
        engine, rules = "clingo", name
    elif not colon:
        rules = "default"
    if rules in ("default", "textbook") or (rules and Path(rules).is_dir()):
        with using(ruleset=rules, logic="full"):
            return Contender(name, partial(_on_rules, engine, rules, None), in_full_logic(), rules)
    if rules.endswith(".lp"):
        answer = partial(_on_rules, engine, "default", _extender(rules, header))
        return Contender(name, answer, is_full, rules)
    if name.endswith(".py") or name.rpartition(":")[0].endswith(".py"):
        return Contender(name, partial(_call, _loaded(name, operations), header), is_full)
    raise InputError(
        f"unknown contender {name!r}; give clingo, native, datalog, textbook, graph, paper, "
        "a folder of rules, FILE.lp or FILE.py:NAME"
    )


def _answer(procedures: Procedures | PaperProcedures, case: Case) -> Answer:
    operation, first, second, _ = case
    if operation == "implies":
        implied, doubtful = procedures.implied(first.with_assertions(), second.statements())
        return Answer(Theory.of(implied), doubtful=bool(doubtful))
    if operation == "check":
        levels, roots, doubtful = procedures.emptiness(first.with_assertions())
        empty = Theory.of(Inclusion(concept, BOTTOM) for concept in levels)
        return Answer(
            empty, {c: (level, c in roots) for c, level in levels.items()}, bool(doubtful)
        )
    derived: Derived
    if operation == "closure":
        derived = procedures.closure(first, first)
    elif operation == "minimize" or (operation == "union" and not hasattr(procedures, "union")):
        derived = procedures.minimize(first | second)
    else:
        derived = getattr(procedures, operation)(first, second)
    return Answer(derived.theory, None, bool(derived.doubtful), bool(derived.uncounted))


def _on_rules(
    engine: str, ruleset: str, extend: Callable[[Theory], Theory] | None, case: Case
) -> Answer:
    with using(engine=engine, ruleset=ruleset):
        if extend:
            second = extend(case.second) if case.operation in BINARY else case.second
            case = case._replace(first=extend(case.first), second=second)
        try:
            return _answer(implementations.procedures(), case)
        except NoResultError as error:
            raise CrashError(f"fails: {error}") from error
        except OntalgError:
            raise
        except (LookupError, TypeError, ValueError, AttributeError) as error:
            raise CrashError(f"shows atoms that are no result ({error!r})") from error


def _extender(path: str, header: Document) -> Callable[[Theory], Theory]:
    # Not `with_rules`: that starts a process for each of thousands of tiny runs.
    try:
        run = RuleRun((Path(path),), header)
    except InputError as error:
        if "unknown term" not in str(error):
            raise
        raise InputError(f"{error}\n  rules that name terms need a FILE that has them") from None
    return lru_cache(4096)(lambda theory: run.on(inside(_ontology(theory, header))).grounded.theory)


def _ontology(theory: Theory, header: Document) -> Ontology:
    return Ontology(replace(header, theory=theory))


def _loaded(spec: str, operations: Sequence[str]) -> dict[str, Callable[..., Any]]:
    path, _, name = (spec + ":" if spec.endswith(".py") else spec).rpartition(":")
    if not Path(path).is_file():
        raise InputError(f"{path}: no such file")
    folder = str(Path(path).absolute().parent)
    sys.path.insert(0, folder)  # As for a script, so that it can import the modules beside it.
    try:
        with redirect_stdout(sys.stderr):
            found = runpy.run_path(path)
            if name in found and isinstance(found[name], type):
                found[name] = found[name]()
    except (Exception, SystemExit) as error:
        raise InputError(_describe(error, path)) from error
    finally:
        sys.path.remove(folder)
    if not name:
        return _functions(found, spec, operations)
    if name not in found:
        raise InputError(f"{path}: defines no {name!r}")
    return _functions(found[name], spec, operations)


def _functions(source: Any, name: str, operations: Sequence[str]) -> dict[str, Callable[..., Any]]:
    """What does each operation, from a function, or from something that holds several."""
    holder = SimpleNamespace(**source) if isinstance(source, Mapping) else source
    members = {key: getattr(holder, key, None) for key in OPERATIONS}
    if found := {key: member for key, member in members.items() if callable(member)}:
        return found
    if not callable(source):
        raise InputError(f"{name}: has no function named {', '.join(OPERATIONS)}")
    if getattr(source, "__name__", None) in OPERATIONS:
        return {source.__name__: source}
    if len(operations) > 1:
        raise InputError(f"{name}: name the function after an operation, or give one --operation")
    return {operations[0]: source}


def _call(functions: Mapping[str, Callable[..., Any]], header: Document, case: Case) -> Answer:
    """Run a user's procedure as the method of `Ontology` with that name would be run."""
    operation, first, second, _ = case
    if operation not in functions:
        raise NotImplementedError
    function, ontology = functions[operation], _ontology(first, header)
    try:
        with redirect_stdout(sys.stderr), warnings.catch_warnings(action="ignore"):
            if operation == "implies":
                spell = Printer(inside(ontology).document).constraint
                questions = sorted(second.statements(), key=constraint_order)
                return Answer(Theory.of(q for q in questions if _yes(function(ontology, spell(q)))))
            if operation == "check":
                found = function(ontology)
                iris = (term.iri for term in found.empty) if isinstance(found, Check) else found
                return Answer(_emptied(first, set(iris)))
            if operation == "project":
                result = function(
                    ontology, [*map(bracket, sorted(second.classes | second.properties))]
                )
            else:
                result = function(ontology, *[_ontology(second, header)] * (operation in BINARY))
    except NotImplementedError:
        raise
    except (Exception, SystemExit) as error:
        path = getattr(getattr(function, "__code__", None), "co_filename", operation)
        raise CrashError(f"fails at {_describe(error, path)}") from error
    if not isinstance(result, Ontology):
        raise CrashError(f"returns {type(result).__name__}, not an Ontology")
    return Answer(inside(result).theory)


def _yes(answer: object) -> bool:
    if isinstance(answer, str):
        raise TypeError(f"implies must return True or False, not {answer!r}")
    return bool(answer)


def _emptied(theory: Theory, iris: set[str]) -> Theory:
    ends = [AtLeast(Role(iri, way)) for iri in iris & theory.properties for way in (False, True)]
    empty: list[Concept] = [*(iris & theory.classes), *ends]
    return Theory.of(Inclusion(each, BOTTOM) for each in empty)


def _describe(error: BaseException, path: str) -> str:
    """An exception, at the last line of the user's file that it passed through."""
    if isinstance(error, SyntaxError):
        return f"{place(error.filename or path, error.lineno)}: SyntaxError: {error.msg}"
    frames = traceback.extract_tb(error.__traceback__)
    lines = [frame.lineno for frame in frames if frame.filename == path]
    return f"{place(path, lines[-1] if lines else None)}: {type(error).__name__}: {error}"
