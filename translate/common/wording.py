"""Words that notes and errors share."""

from collections import Counter


def count_of(number: int, noun: str) -> str:
    """1 class, 2 classes, 1,000 properties."""
    if number != 1:
        is_plain = not noun.endswith(("s", "y")) or noun.endswith("ey")
        noun = noun + "s" if is_plain else noun + "es" if noun[-1] == "s" else noun[:-1] + "ies"
    return f"{number:,} {noun}"


def most_frequent(counts: Counter[str], shown: int = 3) -> str:
    ranked = sorted(counts.items(), key=lambda entry: (-entry[1], entry[0]))
    listed = ", ".join(f"{kind} ({count:,})" for kind, count in ranked[:shown])
    return listed + ", …" * (len(ranked) > shown)
