"""Runs every benchmark, or the named ones, and prints Markdown tables."""

import compileall
import os
import platform
import sys

from benchmarks import (
    approaches,
    endpoints,
    growth,
    hard_mashups,
    link_quality,
    peers,
    probing,
    reading,
    repair,
    workbench,
)
from benchmarks.measure import RUNS, WORK

SECTIONS = {
    "peers": peers.run,
    "growth": growth.run,
    "refusals": growth.refusals,
    "batch": growth.batch,
    "engines": approaches.engines,
    "reading": reading.run,
    "mashups": approaches.mashups,
    "search": hard_mashups.run,
    "links": link_quality.run,
    "repair": repair.run,
    "probing": probing.run,
    "endpoints": endpoints.run,
    "workbench": workbench.run,
}

if __name__ == "__main__":
    if set(sys.argv[1:]) - set(SECTIONS):
        sys.exit(f"choose from {', '.join(SECTIONS)}")
    WORK.mkdir(parents=True, exist_ok=True)
    # pip compiles what it installs, but not a checkout.
    for folder in ("reasoner", "translate"):
        compileall.compile_dir(folder, quiet=1)
    machine = f"{os.cpu_count()} {platform.machine()} cores, Python {platform.python_version()}"
    print(f"Medians of {RUNS} runs on {machine}. Inputs and plots are in {WORK}.")
    for name in sys.argv[1:] or SECTIONS:
        print(f"\n## {name}", flush=True)
        SECTIONS[name]()
