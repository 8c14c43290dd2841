"""Reads the outcome of a timed mashup."""

import json
from pathlib import Path


def outcome(report: Path) -> tuple[bool, int, int]:
    """Whether a mashup was proved optimal, and how many assertions it kept and rejected."""
    found = json.loads(report.read_text("utf-8"))
    kept, rejected = (sum(each[key] for each in found["sources"]) for key in ("kept", "rejected"))
    return found["optimal"], kept, rejected
