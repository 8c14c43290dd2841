import gc
import os
import shlex
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

from ontalg.cli import ontalg

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

# At Python's own threshold, a twentieth of the time goes to looking for cycles.
gc.set_threshold(50_000)


@pytest.fixture(scope="session")
def corpus():
    folder = os.environ.get("ONTALG_CORPUS")
    if not folder:
        pytest.skip("set ONTALG_CORPUS to a folder of published ontologies")
    return Path(folder).resolve()


@pytest.fixture(scope="session")
def native():
    """The kernel's way to run a job. `.ci/run` makes sure that it was built."""
    return pytest.importorskip("ontalg.engines.native.evaluation", exc_type=ImportError).evaluate


@pytest.fixture(scope="session")
def fixtures():
    return Path(__file__).parent.parent / "fixtures"


@pytest.fixture
def scratch(tmp_path, fixtures, monkeypatch):
    """An empty working folder, but for a copy of fixtures/ without the many files of releases."""
    shutil.copytree(fixtures, tmp_path / "fixtures", ignore=shutil.ignore_patterns("releases"))
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def command(scratch):
    """Runs a command line in the scratch folder, after writing the given files there."""

    def run(line, files=None, input=None):
        for name, text in (files or {}).items():
            (scratch / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        return CliRunner().invoke(ontalg, shlex.split(line), input, catch_exceptions=False)

    return run


def pytest_collection_modifyitems(items):
    for item in items:
        if "corpus" in item.fixturenames:
            item.add_marker("corpus")
