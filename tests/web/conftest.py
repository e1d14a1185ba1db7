import pytest
from support import CPU, run, start


@pytest.fixture
def served(tmp_path):
    """A running server's port, and its store."""
    store = tmp_path / "store"
    run("sweep", "13,17", "--restarts", 2000, *CPU, "--out", store)
    process = start("serve", store, "--port", 0, "--threads", 1, *CPU)
    yield int(process.stdout.readline().rsplit(":", 1)[1].strip("/\n")), store
    process.terminate()
    process.communicate(timeout=30)
    assert process.returncode == 143
