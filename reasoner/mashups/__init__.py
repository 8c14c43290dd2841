"""Mashups: consistent data from sources that conflict."""

from .methods import conflicts, mashup, maximal_subsets
from .result import Mashup

__all__ = ["Mashup", "conflicts", "mashup", "maximal_subsets"]
