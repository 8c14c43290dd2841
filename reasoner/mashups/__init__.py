"""Mashups: consistent data from sources that conflict. An assertion passes through these in turn:

reading/     from the sources into tables
linking/     to the cluster of names that it is about; links are judged and inferred
grouping/    into a group, if it can be in a conflict
searching/   where it is kept or rejected
explaining/  which says why
writing/     out, with what it implies

`methods` and `result` are the API, `problem` drives the steps, and `notes` tells what a person
would otherwise miss. The steps stand on:

constraints/  what the rules make of the ontology
background/   what definitions and chains add to that, on the data
individuals/  all that is said of one individual
findings      the reasons, as they leave a step
tables/       partitions, and the DuckDB that runs a step on each
"""

from .methods import conflicts, mashup, maximal_subsets
from .result import Mashup

__all__ = ["Mashup", "conflicts", "mashup", "maximal_subsets"]
