"""For reading the workbench's answers."""

import time

# Its closure has eighteen million constraints.
RUNAWAY = "\n".join(f"A{n} ⊑ A{n + 1}" for n in range(6000))


def eventually(condition):
    """Waits for what another thread or process must bring about."""
    deadline = time.monotonic() + 20
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return found


def iris(names):
    return [f"urn:ontalg:{name}" for name in names]


def said(words):
    return "".join(piece.get("word") or piece["sign"] for piece in words)


def names(terms):
    return [term["name"] for term in terms]
