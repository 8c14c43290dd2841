"""A large text is made and written in pieces, whose seams do not show."""

import pytest

import ontalg
from ontalg.translate.common import files, halves


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("format", ["ttl", "rdf", "ofn", "owx", "obo"])
def test_a_file_written_in_pieces_is_the_whole_text(format, monkeypatch, tmp_path):
    ontology = ontalg.parse("\n".join(f"Ä{n} ⊑ Ä{n + 1}" for n in range(20)))
    whole = ontology.to_text(format)
    monkeypatch.setattr(halves, "LARGE", 2)
    monkeypatch.setattr(halves, "_ITEMS_A_PIECE", 3)
    monkeypatch.setattr(files, "_PIECE", 7)
    ontology.save(tmp_path / "out", format)
    assert (tmp_path / "out").read_bytes() == whole.encode()
