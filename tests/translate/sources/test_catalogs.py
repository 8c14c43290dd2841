import pytest

from ontalg.translate.sources.catalogs import Catalog


def catalog(folder, target):
    (folder / "imports").mkdir()
    (folder / "imports" / "b c.owl").touch()
    path = folder / "catalog-v001.xml"
    path.write_text(f'<catalog><uri name="urn:b" uri="{target}/imports/b%20c.owl"/></catalog>')
    return Catalog(path)


@pytest.mark.parametrize("form", ["file://localhost{}", "file:{}", "file://{}", "{}", "file:."])
def test_file_uris(tmp_path, form):
    found = catalog(tmp_path, form.format(tmp_path))
    assert (tmp_path / "imports" / "b c.owl").samefile(found.find("urn:b"))
    assert found.notes == []


@pytest.mark.parametrize("home", ["file:/C:/Users/me/work", "file:///Users/me/work"])
def test_a_path_of_another_machine_leads_to_the_file_that_ends_like_it(tmp_path, home):
    found = catalog(tmp_path, home)
    assert found.find("urn:b") == str(tmp_path / "imports" / "b c.owl")
    assert "Users/me/work/imports/b c.owl" in found.notes[0]


def test_an_empty_catalog_is_a_note(tmp_path):
    (tmp_path / "c.xml").write_text("\n")
    found = Catalog(tmp_path / "c.xml")
    assert (found.find("urn:b"), found.notes) == (None, [f"{tmp_path}/c.xml: the catalog is empty"])
