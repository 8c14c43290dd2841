"""The shortest derivation of each claim, among the inferences that the rules recorded."""

import heapq
from collections import defaultdict
from collections.abc import Iterable
from typing import TypeAlias

from .claims import Claim, is_trivial

# A rule's name, and its premises.
Inference: TypeAlias = tuple[str, tuple[Claim, ...]]


def shortest(inferences: Iterable[tuple[Claim, Inference]]) -> dict[Claim, Inference]:
    """For each claim, the last inference of its smallest proof tree (Knuth's form of Dijkstra)."""
    known: list[tuple[Claim, Inference]] = []
    waiting: list[int] = []
    users = defaultdict(list)
    queue = []
    for conclusion, (rule, premises) in inferences:
        # e ⊑ e is free, and is not shown.
        needed = tuple(dict.fromkeys(p for p in premises if not is_trivial(p)))
        if conclusion not in needed:
            for premise in needed:
                users[premise].append(len(known))
            if not needed:
                queue.append((1, len(known)))
            known.append((conclusion, (rule, needed)))
            waiting.append(len(needed))
    best: dict[Claim, Inference] = {}
    sizes: dict[Claim, int] = {}
    while queue:
        size, index = heapq.heappop(queue)
        conclusion, inference = known[index]
        if conclusion not in best:
            best[conclusion], sizes[conclusion] = inference, size
            for user in users[conclusion]:
                waiting[user] -= 1
                if not waiting[user]:
                    heapq.heappush(queue, (1 + sum(sizes[p] for p in known[user][1][1]), user))
    return best
