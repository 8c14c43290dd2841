"""What a caller may choose. `ontalg.mashup` says what each option means."""

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from ..translate.rdf.reader import Source

Sources: TypeAlias = Iterable[Source] | Mapping[str, Source]


@dataclass(frozen=True, kw_only=True)
class Options:
    terms: Iterable[str] | None = None
    narrower: bool = False
    keep_rest: bool = False
    implied: bool = True
    links: Sources = ()
    void: Sources = ()
    infer_links: bool = False
    cast: bool = False
    trust: Mapping[str, Sequence[str]] | None = None
    by_graph: bool = False
    skip_bad_lines: bool = False
    fetch_imports: bool = False
    memory: str | int | None = None
    work_dir: str | os.PathLike[str] | None = None
    cluster: str | None = None
