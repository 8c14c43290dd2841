"""Links that stand outside the ranking: those judged by evidence, and those inferred.

descriptions  what is said of each individual, as links join them one by one
evidence      compares two descriptions by evidence.lp, and judges the links of --links
inference     finds the links that joins.lp calls for
paths         the links that lead from one name to another, for reasons
"""

from .evidence import Evidence, judge_links
from .inference import Because, Inference, infer_links, keys_of
from .paths import LinkPaths

__all__ = ["Because", "Evidence", "Inference", "LinkPaths", "infer_links", "judge_links", "keys_of"]
