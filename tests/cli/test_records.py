"""The shipped records, and how other boards are compared with them."""

import json
import subprocess
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

from support import CPU, RECORDS, ROOT, SHARED, certificates, needs_shared, read_tsv, run, run_json

# Replaying a large board takes most of a second.
SAMPLE = [
    *RECORDS.glob("stripes-*.json"),
    *(RECORDS / f"torus-{n:03}.json" for n in (*range(5, 256, 2), *range(257, 1024, 46))),
]


def test_every_record_checks_and_a_sample_replays():
    boards = run_json("verify", RECORDS)
    assert {board["n"] for board in boards if board["board"] == "torus"} == set(range(5, 1024, 2))
    assert all(board["value"] == board["best_known"] for board in boards)
    assert [board["replayed"] for board in run_json("verify", "--replay", *SAMPLE)] == [True] * len(SAMPLE)
    best = max(Fraction(board["density"]) for board in boards if board["board"] == "stripes")
    assert Fraction(run_json("verify", ROOT / "src" / "data" / "pattern.json")[0]["density"]) == best >= 0.0874


def test_no_record_is_below_a_lift():
    values = {board["n"]: board["value"] for board in certificates(RECORDS).values() if board["board"] == "torus"}
    assert [(n, d) for n in values for d in values if n % d == 0 and values[n] < values[d] * (n // d) ** 2] == []


def test_no_record_is_below_a_construction():
    values = {board["n"]: board["value"] for board in certificates(RECORDS).values() if board["board"] == "torus"}
    with ThreadPoolExecutor(2) as pool:
        built = pool.map(lambda n: run_json("construct", "band", n)["value"], values)
        assert [n for n, value in zip(values, built, strict=True) if value > values[n]] == []
    assert [n for n in range(5, 128, 2) if run_json("construct", "argyle", n)["value"] > values[n]] == []


def test_the_records_page_is_current():
    page = (ROOT / "docs" / "records.md").read_text()
    columns = "n,value,density,published,upper_bound,status,source"
    assert (
        run(
            "table", "--board", "torus", "--sizes", "5..63", "--odd", "--columns", columns, "--format", "markdown"
        ).stdout
        in page
    )
    sheet = run("table", "--board", "torus", "--format", "csv").stdout
    assert sheet == (ROOT / "docs" / "records.csv").read_text()
    assert ",below" not in sheet


def test_boards_are_compared_with_the_best_known(tmp_path):
    record = json.loads((RECORDS / "torus-315.json").read_text())["value"]
    search = ("search", 315, "--restarts", 1, *CPU)
    assert f"below the best known, {record} (peaceable's records)" in run(*search).stdout
    assert f"equals the best known, {record}" in run(*search, "--from", "records", cwd=tmp_path).stdout
    assert [run_json(*search)["run"][key] for key in ("best_known", "new_record")] == [record, False]
    assert run_json("verify", "-", input=run("construct", "argyle", 1037, "--json").stdout)[0]["best_known"] == 105159


def test_a_new_record_is_announced(tmp_path):
    # No record is shipped past 1023, and at this size another pattern does better than the construction's.
    built = run("construct", "stripes", 1217, "--from", RECORDS / "stripes-200.json", "--out", tmp_path)
    assert "NEW RECORD" in built.stdout
    assert "NEW RECORD: the best known was 129473 (a construction)" in run("verify", tmp_path).stdout
    assert run_json("verify", tmp_path)[0]["new_record"]
    assert run_json("table", tmp_path)[0]["standing"] == "new record"
    assert r"\textbf{129487}" in run("table", tmp_path, "--format", "latex").stdout


def test_a_folder_gets_a_summary(tmp_path):
    for n in (9, 11):
        run("construct", "argyle", n, "--out", tmp_path)
    (tmp_path / "junk.txt").write_text("junk")
    lines = run("verify", "--replay", tmp_path, status=2).stdout.splitlines()
    assert "replayed from its origin" in lines[0]
    assert lines[-1] == f"{tmp_path}: 3 files: 2 passed and replayed, 0 failed, 1 not read, 0 new records"


@needs_shared
def test_records_meet_the_targets_and_an_outside_checker():
    records = certificates(RECORDS)
    for row in read_tsv(SHARED / "data" / "targets.tsv"):
        assert records[f"torus-{int(row['n']):03}.json"]["value"] >= int(row["target"])
    for row in read_tsv(SHARED / "data" / "large_targets.tsv"):
        assert records[f"torus-{int(row['n']):03}.json"]["value"] >= int(row["value"])
    checker = ["python3", SHARED / "tools" / "check_certificate.py", *SAMPLE]
    assert subprocess.run(checker, stdout=subprocess.DEVNULL, check=False).returncode == 0
