"""Words that notes and errors share."""

from collections import Counter
from collections.abc import Sequence


def count_of(number: int, noun: str) -> str:
    """1 class, 2 classes, 1,000 properties."""
    if number != 1:
        is_plain = not noun.endswith(("s", "y")) or noun.endswith("ey")
        noun = noun + "s" if is_plain else noun + "es" if noun[-1] == "s" else noun[:-1] + "ies"
    return f"{number:,} {noun}"


def cut_short(texts: Sequence[str], shown: int, ending: str = " and {:,} more") -> str:
    """a, b and 3 more. The ending is told how many are not shown, and stands only if any are."""
    more = len(texts) - shown
    return ", ".join(texts[:shown]) + (ending.format(more) if more > 0 else "")


def most_frequent(counts: Counter[str], shown: int = 3) -> str:
    ranked = sorted(counts.items(), key=lambda entry: (-entry[1], entry[0]))
    return cut_short([f"{kind} ({count:,})" for kind, count in ranked], shown, ", …")
