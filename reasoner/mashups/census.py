"""All the triples of some sources in tables, for those who count and have no vocabulary."""

from collections.abc import Iterator
from contextlib import closing, contextmanager

from . import individuals
from .options import Options, Sources
from .reading import Loaded, Vocabulary, load
from .reading.vocabulary import REST
from .tables import Workspace


@contextmanager
def census(sources: Sources, options: Options) -> Iterator[Loaded]:
    """In the table `ends`, each triple but the links has the term 0, and is seen from both ends.

    As in a mashup, linked names have one cluster, and the literals of one value one spelling.
    """
    with closing(Workspace(options.memory, options.work_dir, options.cluster)) as workspace:
        loaded = load(
            sources, Vocabulary(keeps_rest=True, counts_rest=True), options, workspace, {}
        )
        loaded.tables.give(term_numbers=[(REST, REST, True)])
        individuals.gather(loaded.tables, loaded.tally.usage[1, False])
        yield loaded
