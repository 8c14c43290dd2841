"""Print the tables of docs/conformance.md. It needs ONTALG_CORPUS, and ROBOT_JAR for HermiT's."""

import os
import sys
import tempfile
from collections import Counter
from pathlib import Path

from support import w3c
from support.hermit import running
from support.vocabularies import FILES, compare


def print_row(*cells):
    print("|", " | ".join(f"{c:,}" if isinstance(c, int) else c for c in cells), "|", flush=True)


def print_heading(*titles):
    print()
    print_row(*titles)
    print("|---" + "|--:" * (len(titles) - 1) + "|")


def print_hermit(corpus, jar):
    print_heading("File", "HermiT's", "Found", "Share", "Confirmed", "Refused", "Unasked")
    whole = []
    with running(jar) as hermit:
        for name in FILES:
            found = compare(hermit, corpus, name)
            answers = (len(found.answers[answer]) for answer in ("yes", "no", "unasked"))
            counts = (len(found.subsumptions), len(found.found), *answers)
            if found.found == found.subsumptions:
                whole.append(counts)
            else:
                print_counts(f"`{name}`", *counts)
    print_counts(f"The other {len(whole)} files", *map(sum, zip(*whole, strict=True)))


def print_counts(title, theirs, ours, *answers):
    print_row(title, theirs, ours, f"{1000 * ours // theirs / 10:g}%", *answers)


def print_w3c(corpus):
    with tempfile.TemporaryDirectory() as scratch:
        counts = Counter(found[1:] for found in w3c.results(corpus, Path(scratch)))
    for is_dl, title in ((True, "OWL 2 DL"), (False, "OWL 2 Full only")):
        print_heading(title, *(outcome.capitalize() for outcome in w3c.OUTCOMES))
        for kind in w3c.KINDS:
            print_row(kind, *(counts[kind, outcome, is_dl] for outcome in w3c.OUTCOMES))


if __name__ == "__main__":
    if not os.environ.get("ONTALG_CORPUS"):
        sys.exit("set ONTALG_CORPUS to a folder of published ontologies")
    folder = Path(os.environ["ONTALG_CORPUS"]).resolve()
    print_w3c(folder)
    if os.environ.get("ROBOT_JAR"):
        print_hermit(folder, os.environ["ROBOT_JAR"])
