import pytest

from ontalg.engines.job import Job


@pytest.fixture
def job(tmp_path):
    def make(text, facts=None, **options):
        path = tmp_path / "my.lp"
        path.write_text(text, "utf-8")
        return Job((path,), facts or {}, **options)

    return make
