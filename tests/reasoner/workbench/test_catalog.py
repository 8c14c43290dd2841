"""A result downloads under an IRI, with a catalog by which an import finds it."""

import pytest

import ontalg
from support.workbench import iris

IRI = "http://example.org/imports/a&b.owl"
NAMESPACE = "urn:oasis:names:tc:entity:xmlns:xml:catalog"
OWN = f"""<!-- <catalog of="mine"> --><catalog xmlns="{NAMESPACE}">
<uri name="urn:x:old" uri="old.ttl"/></catalog>"""


@pytest.mark.parametrize("own", [None, OWN])
def test_the_download_is_ready_to_import(bench, tmp_path, own):
    catalog = tmp_path / "catalog-v001.xml"
    if own:
        catalog.write_text(own)
    (tmp_path / "edit.dl").write_text("A ⊑ B\nB ⊑ C")
    item = bench.shelf.open(str(tmp_path / "edit.dl")).summary()
    result = bench.run("project", item, terms=iris("AC"))
    naming = {"iri": IRI, "version_iri": f"{IRI}/1"}
    text = bench.client.get(f"/api/items/{result['id']}/files/rdf", query_string=naming).text
    assert "versionIRI" in text
    found = bench.get(result, "catalog", iri=IRI, file="my part.data")
    assert catalog.read_text() == own if own else not catalog.exists()
    assert found["entry"] in found["catalog"] and ("urn:x:old" in found["catalog"]) == bool(own)

    (tmp_path / "my part.data").write_text(text)
    catalog.write_text(found["catalog"])
    (tmp_path / "main.ofn").write_text(f"Ontology(<urn:x:main> Import(<{IRI}>))")
    assert ontalg.load(tmp_path / "main.ofn", strict=True).constraints == ("A ⊑ C",)


def test_a_bad_iri_is_refused(bench):
    result = bench.run("minimize", bench.upload("a.dl", "A ⊑ B"))
    assert "no iri" in bench.get(result, "files/ttl", iri="no iri")["error"]
