"""Mashups: consistent data from sources that conflict. The data passes through these in turn:

terms        which terms are read and written, under which constraints
reading/     from sources to the tables of their assertions
constraints  what the rules make of the constraints, for the terms in use
individuals  joins the names into clusters, and brings each assertion to its cluster
links/       judges links by evidence, and infers others
contests/    sets apart the groups of assertions that can be in a conflict
search/      chooses what each group drops; `settling` runs it on each partition
reasons/     says why
output/      writes what is kept, and what that implies
notes        tells what a person would otherwise miss

`problem` drives the steps, and tables/ runs them on DuckDB. `methods` and `result` are the API.
"""

from .methods import conflicts, mashup, maximal_subsets
from .result import Mashup

__all__ = ["Mashup", "conflicts", "mashup", "maximal_subsets"]
