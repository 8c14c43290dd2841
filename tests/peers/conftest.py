import os
import shutil
from pathlib import Path

import pytest

from support.hermit import running


@pytest.fixture(scope="session")
def robot_jar():
    jar = os.environ.get("ROBOT_JAR")
    if not jar or not shutil.which("java"):
        pytest.skip("needs Java, and ROBOT_JAR set to the path of robot.jar")
    return Path(jar).resolve()


@pytest.fixture(scope="session")
def hermit(robot_jar):
    with running(robot_jar) as peer:
        yield peer
