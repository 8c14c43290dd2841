"""A probe of an uploaded source: an ontology, with what the data says of each constraint."""

import json
from collections import Counter
from typing import Any

from ..probing import probe
from ..probing.result import Finding
from ..translate.errors import InputError
from .commands import Command
from .items import Operand, Source
from .operations import Request
from .tables import Row, table


def probe_source(request: Request, source: Source, **thresholds: Any) -> Operand:
    request.options += (("--ontology", operand.argument) for operand in request.operands)
    discover = request.flag("discover")
    if not discover and not request.operands:
        raise InputError("a probe needs an ontology to test, or must discover constraints")
    request.options += ((f"--{name}", str(value)) for name, value in thresholds.items())
    found = probe(
        source.content, request.ontologies, discover=discover, name=source.name, **thresholds
    )
    command = Command(["probe"], [source.origin], request.all_options())
    item = Operand(found.ontology, command, found.ontology, request.operands)
    candidates = request.operands[0].id if len(request.operands) == 1 else None
    rows = (_row(finding, candidates) for finding in found.findings)
    item.listings = {"findings": table(rows, item.document)}
    item.writers = {
        **item.writers,
        "dl": lambda **naming: found.marked(found.ontology.to_text("dl", **naming)),
        "json": lambda: json.dumps(found.to_dict(), ensure_ascii=False, indent=2),
        "void": found.to_void,
    }
    counts = Counter(finding.status for finding in found.findings)
    item.details["headline"] = (
        ", ".join(f"{counts[status]:,} {word}" for status, word in _WORDS.items() if counts[status])
        or "No constraint was found for this source"
    )
    item.details["notes"] = list(dict.fromkeys([*item.details["notes"], *found.notes]))
    return item


_WORDS = {
    "broken": "broken",
    "not probed": "not probed",
    "holds": "unbroken",
    "observed": "only observed",
}


def _row(finding: Finding, candidates: str | None) -> Row:
    """What was only observed has no proof."""
    constraint, status, support, violations, examples = finding
    counts = []
    if support and violations:
        counts.append(f"{violations:,} of {support:,} disobey")
    elif support and status == "observed":
        counts.append(f"in all {support:,}")
    holds_in = None if status == "observed" else candidates
    return Row(constraint, holds_in, status, details=(*counts, *examples), is_constraint=True)
