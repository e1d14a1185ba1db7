import re

import pytest
from support import CPU, run, start


@pytest.fixture
def served(tmp_path):
    """A running server's port and token, and its store."""
    store = tmp_path / "store"
    run("sweep", "13,17", "--restarts", 2000, *CPU, "--out", store)
    process = start("serve", store, "--port", 0, "--threads", 1, *CPU)
    address = re.fullmatch(r"Serving http://127\.0\.0\.1:(\d+)/\?token=([0-9a-f]{32})\n", process.stdout.readline())
    yield (int(address[1]), address[2]), store
    process.terminate()
    process.communicate(timeout=30)
    assert process.returncode == 143
