import bz2
import gzip
import io
import lzma
import tarfile
import zipfile

import pytest

from ontalg import InputError, LimitError
from ontalg.translate.sources import limits
from ontalg.translate.sources.packing import head
from ontalg.translate.sources.text import open_text

DATA = b"".join(b"A%d SubClassOf B\n" % n for n in range(300))


def zipped(data, names=("in/", "in/a.dl", "__MACOSX/in/._a.dl")):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name in names:
            archive.writestr(name, data if name.endswith("/a.dl") else b"")
    return buffer.getvalue()


PACKERS = {"gz": gzip.compress, "bz2": bz2.compress, "xz": lzma.compress, "zip": zipped}


@pytest.mark.parametrize("ending", PACKERS)
def test_a_packed_file_is_read_under_its_unpacked_name(tmp_path, ending):
    path = tmp_path / f"a.dl.{ending}"
    path.write_bytes(PACKERS[ending](DATA))
    text = open_text(path)
    assert (text.data, text.base, head(path, 5)) == (DATA, "file:///a.dl", DATA[:5])


@pytest.mark.parametrize("ending", ["gz", "bz2", "xz"])
def test_joined_streams_are_all_read(ending):
    assert open_text(PACKERS[ending](DATA) * 2).data == DATA * 2


@pytest.mark.parametrize("ending", PACKERS)
def test_a_cut_or_damaged_file_is_refused(ending):
    packed = PACKERS[ending](DATA)
    for broken in (packed[: len(packed) // 2], packed[:100] + b"\xff" * 9 + packed[109:]):
        with pytest.raises(InputError, match=r"^a: .*cut off"):
            open_text(broken, name="a")


@pytest.mark.parametrize("ending", PACKERS)
def test_unpacking_is_limited(ending, monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 1000)
    with pytest.raises(LimitError, match="the unpacked file exceeds"):
        open_text(PACKERS[ending](b"#" * 1_000_000))


def test_archives_of_several_files_are_named():
    with pytest.raises(InputError, match="holds 2 files"):
        open_text(zipped(DATA, ["a", "b"]))
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w:gz") as archive:
        archive.addfile(tarfile.TarInfo("a.ttl"))
    with pytest.raises(InputError, match="tar archive"):
        open_text(buffer.getvalue())
