"""A process that ends without freeing its memory keeps its output and its status."""

import subprocess
import sys

SCRIPT = """
import io, sys
from ontalg.cli import leaving

class Large:
    def __del__(self):
        print("freed")

sys.stdout = io.TextIOWrapper(open(1, "wb"))
with leaving.without_freeing():
    leaving.keep(Large())
    print("buffered")
    sys.exit(3)
"""


def test_output_is_flushed_and_nothing_is_freed():
    done = subprocess.run([sys.executable, "-c", SCRIPT], capture_output=True, text=True)
    assert (done.returncode, done.stdout, done.stderr) == (3, "buffered\n", "")
