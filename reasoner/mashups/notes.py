"""What a person would otherwise miss, each in one line with the flag that helps."""

from collections import Counter
from collections.abc import Iterator, Sequence

from ..algebra.caveats import Caveats, notice
from ..engines.rulesets import rule_file
from ..translate.common.wording import count_of
from ..translate.language import Role
from ..translate.terms.assertions import RESERVED
from .background.steps import has_path
from .findings import Findings
from .problem import Problem
from .tables.spelling import name_of, node_of
from .writing.wording import Wording

_LISTED = 3


def notes_on(problem: Problem, method: str | None) -> list[str]:
    """On the sources and the ontology. Without a method, nothing is written."""
    wording = Wording(problem.document, ())
    return [
        *problem.terms.notes,
        *problem.loaded.notes,
        *_on_background(problem, method),
        *_cautions(problem),
        *_narrower_data(problem, wording),
        *_odd_data(problem, wording),
        *_joining(problem, wording),
    ]


def _on_background(problem: Problem, method: str | None) -> Iterator[str]:
    background = problem.background
    yield from background.notes
    if method == "greedy" and (background.clashes or background.classes):
        yield (
            "the method greedy reads only the constraints, so it misses the clashes and the "
            "classes that definitions and chains give; every other method has them"
        )
    is_written = method is not None and problem.options.implied
    if is_written and has_path(problem.tables, problem.constraints, background.steps):
        yield "the output leaves out the edges that follow only by transitivity or a chain"


def _cautions(problem: Problem) -> Iterator[str]:
    document, theory = problem.document, problem.terms.theory
    stated: Counter[int] = Counter()
    for source, count in zip(problem.sources, problem.stated, strict=True):
        stated[source.number] += count
    for number, source in {source.number: source for source in problem.sources}.items():
        if not stated[number] and not source.is_links:
            name = source.given_as if problem.options.by_graph else source.name
            yield f"{name}: no assertion in the mashup's vocabulary"
    assertions = document.theory.assertions
    if (document.omissions or assertions) and document.theory.statements() <= assertions:
        yield f"{document.name}: it has no constraints; the ontology comes first, then the data"
    consequence = "the search for conflicts may be incomplete"
    doubtful = problem.constraints.may_hide_conflicts
    caveats = problem.background.caveats(doubtful)
    # A projection would name the same axioms again, and not as they were written.
    if not caveats or problem.options.terms is None:
        caveats.insert(0, Caveats(document, doubtful))
    yield from notice(consequence, *caveats)
    constrained = {
        (side if isinstance(side, Role) else side.role).property
        for constraint in (*theory.constraints, *theory.disjoint_roles)
        for side in constraint[:2]
        if not isinstance(side, str | bool)
    }
    for predicate in map(document.names.shorten, sorted(RESERVED & constrained)):
        yield f"{predicate} keeps its built-in meaning; constraints on it are not used"
    if theory.disjoint_roles:
        shapes = rule_file("mashup/shapes")
        if "disjoint_roles" not in shapes.read_text("utf-8"):
            yield f"{shapes} has no rule for disjoint properties, so they are not obeyed"


def _ignored(problem: Problem) -> Counter[str]:
    """Triples by their word: a predicate, or "a" and a class."""
    words: Counter[str] = Counter()
    for (_, _, word), count in problem.loaded.tally.ignored.items():
        words[word] += count
    return +words


def _most_frequent(words: Counter[str], wording: Wording) -> str:
    ranked = sorted(words.items(), key=lambda item: (-item[1], item[0]))
    listed = [
        f"{'a ' * (word[0] == 'a')}{wording.short[name_of(word.removeprefix('a'))]} ({count:,})"
        for word, count in ranked[:_LISTED]
    ]
    return ", ".join(listed) + f" and {len(ranked) - _LISTED:,} more" * (len(ranked) > _LISTED)


def _narrower_data(problem: Problem, wording: Wording) -> Iterator[str]:
    if problem.options.terms is None or problem.options.narrower:
        return
    words = _ignored(problem)
    classes = {name_of(word[1:]): word for word in words if word[0] == "a"}
    properties = {name_of(word): word for word in words if word[0] != "a"}
    narrower = problem.terms.narrower_among(classes, properties)
    found = [*map(classes.get, narrower.classes), *map(properties.get, narrower.properties)]
    if counts := Counter({word: words[word] for word in found if word}):
        yield (
            f"not used: {count_of(counts.total(), 'triple')} in narrower terms than the chosen "
            f"ones: {_most_frequent(counts, wording)}; --narrower counts them"
        )


def _odd_data(problem: Problem, wording: Wording) -> Iterator[str]:
    census, loaded = problem.census, problem.loaded
    if census.undescribed:
        yield (
            f"{count_of(census.dangling, 'link')} to a name that no source describes, such as "
            f"{wording.short[name_of(census.undescribed)]}; check the spelling, or add its source"
        )
    if merged := loaded.merged:
        files = merged[0] + f" and {len(merged) - 1:,} more" * (len(merged) > 1)
        yield f"{files}: the graphs were merged into one source; --by-graph keeps them apart"
    if loaded.tally.foreign:
        term, value = min(loaded.tally.foreign_examples)
        predicate = wording.short[problem.terms.vocabulary.iris[term]]
        yield (
            f"{count_of(loaded.tally.foreign, 'value')} of another datatype than the range, such "
            f"as {wording.node(node_of(value))} for {predicate}, taken as written; "
            "--cast rewrites them"
        )


def _joining(problem: Problem, wording: Wording) -> Iterator[str]:
    inferred, used = problem.inferred, set(problem.constraints.usage.properties)
    if inferred is None:
        if keys := [key for key in problem.keys if used.intersection(key[2:])]:
            key = keys[0].describe(problem.document.names.shorten)
            yield f"keys such as {key} are not used; --infer-links joins names by them"
        return
    if len(problem.keys) > inferred.skipped:
        yield "the ontology's keys were used to infer links, and for nothing else"
    if inferred.refused:
        first, _, second, _ = min(inferred.refused)
        yield (
            f"{count_of(len(inferred.refused), 'link')} would follow, but be inconsistent, such as "
            f"that of {wording.node(first)} and {wording.node(second)}; these names stay apart"
        )
    if inferred.skipped:
        yield f"keys of class expressions are not used: {inferred.skipped:,}"


def hints(
    problem: Problem, findings: Sequence[Findings], wording: Wording, *, writes: bool = True
) -> Iterator[str]:
    """The last lines of a summary. The report has what they say in its counts and reasons."""
    if (words := _ignored(problem)) and not problem.options.keep_rest:
        remedy = "; --keep-rest passes them through" if writes else ""
        yield f"ignored: {_most_frequent(words, wording)}{remedy}"
    different = sum(part.different for part in findings)
    if different and not problem.options.infer_links:
        yield (
            f"names count as different unless a link joins them, which is behind {different:,} of "
            "these; --infer-links joins names instead"
        )
