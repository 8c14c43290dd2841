"""The notebook under examples/ runs, and finds what it says that it finds."""

from pathlib import Path

import pytest

NOTEBOOK = Path(__file__).parents[3] / "examples/changed-rule.ipynb"


@pytest.mark.peers
def test_the_notebook_goes_from_a_changed_rule_to_a_counterexample(tmp_path, monkeypatch):
    import nbclient
    import nbformat

    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    notebook = nbformat.read(NOTEBOOK, as_version=4)
    nbclient.execute(notebook, cwd=tmp_path, timeout=300)
    shown = {
        cell.source.splitlines()[-1]: output.data
        for cell in notebook.cells
        for output in cell.get("outputs", ())
        if "data" in output
    }
    assert "empty-inverse" in shown['shop.explain("Order ⊑ ⊥")']["text/html"]
    assert "Disagreements with graph" in shown["found"]["text/html"]
    assert "⊥" in shown["smallest"]["text/html"]
    assert "<svg" in shown["ontalg.draw(smallest)"]["image/svg+xml"]
    verdicts = list(shown.values())[-1]["text/plain"]
    assert verdicts == "{'built-in rules': True, 'changed rules': False}"
