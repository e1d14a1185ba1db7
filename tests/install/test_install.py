import re
import shutil
import subprocess

import pytest
from support import BUILD, ROOT, run_json

CONSUMER = ROOT / "tests" / "install" / "consumer"


def call(*args, cwd):
    result = subprocess.run([str(arg) for arg in args], cwd=cwd, capture_output=True, text=True, check=False)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def broken_links(folder):
    def anchors(page):
        titles = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
        return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}

    pages = list(folder.rglob("*.md"))
    assert len(pages) > 10
    broken = []
    for page in pages:
        for link in re.findall(r'(?:\]\(|src=")(?!https:)([^)"]+)', page.read_text()):
            name, _, anchor = link.partition("#")
            target = page.parent / name if name else page
            if not target.exists() or (anchor and anchor not in anchors(target)):
                broken.append((page.name, link))
    return broken


def test_the_installed_library_builds_programs(tmp_path):
    call("cmake", "--install", BUILD, "--prefix", tmp_path / "usr", cwd=tmp_path)
    call("cmake", "-S", CONSUMER, "-B", "b", f"-DCMAKE_PREFIX_PATH={tmp_path}/usr", cwd=tmp_path)
    call("cmake", "--build", "b", "--parallel", 2, cwd=tmp_path)
    assert run_json("verify", "-", input=call("b/consumer", cwd=tmp_path))[0]["value"] == 18
    assert run_json("verify", "-", input=call("b/fast", cwd=tmp_path))[0]["value"] == 270
    assert (CONSUMER / "fast.cpp").read_text() in (ROOT / "docs" / "python.md").read_text()
    for header in (tmp_path / "usr" / "include").rglob("*.hpp"):
        assert not re.search(r"#include <.*[./].*>", header.read_text()), header
    assert not any(str(ROOT) in path.read_text() for path in (tmp_path / "usr").rglob("*.cmake"))


@pytest.mark.skipif(not shutil.which("dpkg-shlibdeps"), reason="not a Debian system")
def test_the_packaged_program_sweeps_from_any_folder(tmp_path):
    call("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", tmp_path, cwd=tmp_path)
    (package,) = tmp_path.glob("*.deb")
    assert "libhwy" in call("dpkg-deb", "--field", package, "Depends", cwd=tmp_path)
    call("dpkg-deb", "--extract", package, "root", cwd=tmp_path)
    table = call("root/usr/bin/peaceable", "sweep", "13,17", "--restarts", 2000, "--out", "store", cwd=tmp_path)
    assert table.count("proved optimal") == 2
    assert "1023" in call("root/usr/bin/peaceable", "table", "--sizes", 1023, cwd=tmp_path)
    share = tmp_path / "root" / "usr" / "share"
    assert ".TH PEACEABLE" in (share / "man" / "man1" / "peaceable.1").read_text()
    assert "complete " in (share / "bash-completion" / "completions" / "peaceable").read_text()
    assert broken_links(share / "doc" / "peaceable") == []
