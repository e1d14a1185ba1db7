import json
import re
import shutil

import pytest
from support import FIXTURES, RECORDS, ROOT, SHARED, mpirun, needs_shared, read_tsv, run, run_json, start, wait_for

GRID = ("--board", "grid")
PROVED = {int(row["n"]): row for row in read_tsv(ROOT / "src" / "data" / "proved_grid.tsv")}


@pytest.mark.parametrize(("n", "value"), list(enumerate([0, 0, 1, 2, 4, 5, 7, 9, 12, 14, 17, 21, 24, 28, 32], 1)))
def test_the_published_values_are_proved(n, value):
    result = run_json("prove", n, *GRID)
    assert (result["board"], result["value"], result["proved"]) == ("grid", value, True)
    assert result["work"]["orbit_sizes"] == 4**n
    assert result["controls"]["planted"] > 0


def test_a_better_board_is_stored_and_the_proof_goes_on(tmp_path):
    (tmp_path / "weak.txt").write_text("N = 10\nblack = [(0, 0)]\nwhite = [(1, 2)]\n")
    for threads in (1, 3):
        store = tmp_path / str(threads)
        done = run("prove", 10, *GRID, "--from", tmp_path / "weak.txt", "--out", store, "--threads", threads)
        assert "found a better board" in done.stderr
        assert done.stdout.startswith("a(10) = 14: proved")
        run("verify", store, "--replay", "--proofs", "all")
    assert (tmp_path / "1" / "grid-010.proof").read_text() == (tmp_path / "3" / "grid-010.proof").read_text()


def test_every_placement_is_saved_once(tmp_path):
    assert run_json("prove", 6, *GRID, "--count", "--save", tmp_path)["placements"] == 35
    assert [(board["black"], board["white"]) for board in run_json("verify", tmp_path, *GRID)] == [(5, 5)] * 35
    assert len({path.read_text() for path in tmp_path.iterdir()}) == 35


@pytest.mark.parametrize(("against", "value"), [(0, 64), (1, 42), (9, 10), (42, 1), (43, 0), (64, 0)])
def test_unequal_armies(against, value, tmp_path):
    result = run_json("prove", 8, *GRID, "--against", against, "--save", tmp_path, "--out", tmp_path / "store")
    assert (result["value"], result["proved"]) == (value, True)
    (board,) = run_json("verify", tmp_path)
    assert board["black"] >= against and board["white"] == value
    assert run_json("verify", tmp_path / "store" / f"grid-008-against-{against}.proof", "--proofs", "all")[0]["proved"]


def test_a_kill_changes_nothing(tmp_path):
    process = start("prove", 19, *GRID, "--out", tmp_path, "--threads", 1)
    wait_for(lambda: list(tmp_path.glob(".peaceable/*.proving")))
    process.kill()
    assert re.search(" to .* on . thread|sample is too small", process.communicate()[1])
    assert "% done" in run("prove", 19, *GRID, "--out", tmp_path).stderr
    ours, shipped = (json.loads((folder / "grid-019.proof").read_text()) for folder in (tmp_path, RECORDS))
    assert [row[:-1] for row in ours["ranges"]] == shipped["ranges"]


def test_a_record_fingerprints_its_flow_tests_and_places_its_margins(tmp_path):
    text = run("prove", 16, *GRID, "--out", tmp_path).stdout
    assert re.search(r"least margin was 0.00 queens, at a middle of 0 \([\d.]+ at 8\)\n\d+ nodes' flow tests", text)
    record = json.loads((tmp_path / "grid-016.proof").read_text())
    assert record["controls"]["margins_by_middle"].keys() == {"0", "2", "4", "6", "8"}
    assert all((row[4] > 0) == (int(row[-1], 16) > 0) for row in record["ranges"])
    one, other = [row for row in record["ranges"] if row[4] > 0][:2]
    one[-1], other[-1] = other[-1], one[-1]
    (tmp_path / "changed.proof").write_text(json.dumps(record))
    assert "do not give the counts" in run("verify", tmp_path / "changed.proof", "--proofs", "all", status=1).stdout


def test_released_progress_goes_on_to_a_record_that_replays(tmp_path):
    shutil.copytree(FIXTURES / "proof-format-2", tmp_path / ".peaceable")
    assert run_json("prove", 17, *GRID, "--out", tmp_path, "--adopt")["proved"]
    ours, shipped = (json.loads((folder / "grid-017.proof").read_text()) for folder in (tmp_path, RECORDS))
    assert [row[:-1] for row in ours["ranges"]] == shipped["ranges"]
    assert [ours["ranges"][0][-1], ours["total"]["flow_checksum"]] == [None, None]
    assert ours["ranges"][-1][-1] is not None
    for folder in (tmp_path, RECORDS):
        shutil.copy(folder / "grid-017.proof", tmp_path / "COPY.PROOF")
        assert run_json("verify", tmp_path / "COPY.PROOF", "--proofs", "all")[0]["proved"]


def test_mpi_gives_the_same_proof():
    job = mpirun("prove", 14, *GRID, "--count", "--json")
    out, errors = job.communicate(timeout=120)
    assert job.returncode == 0, errors
    assert json.loads(out)["work"] == run_json("prove", 14, *GRID, "--count")["work"]


def test_a_changed_count_fails_its_replay(tmp_path):
    record = json.loads((RECORDS / "grid-008-at-least-9.proof").read_text())
    (tmp_path / "changed.proof").write_text(json.dumps(record | {"placements": 70}))
    assert "placements" in run("verify", tmp_path / "changed.proof", "--proofs", "all", status=1).stdout


def test_the_shipped_proofs_are_those_of_the_tables():
    def record(name):
        found = json.loads((RECORDS / f"{name}.proof").read_text())
        assert found["total"]["orbit_sizes"] == 4 ** found["n"]
        return found

    for n, row in PROVED.items():
        value = int(row["value"])
        assert (record(f"grid-{n:03}")["target"], record(f"grid-{n:03}")["total"]["colourings"]) == (value + 1, 0)
        if row["placements"] != "-":
            count = f"grid-{n:03}-at-least-{value}" if value > 0 else f"grid-{n:03}"
            assert record(count)["placements"] == int(row["placements"])
        if row["against"] != "-":
            assert record(f"grid-{n:03}-against-{value}")["target"] == int(row["against"]) + 1
        if row["unattacked"] != "-":
            found = record(f"grid-{n:03}-against-{n}")
            assert (found["target"], found["total"]["colourings"]) == (int(row["unattacked"]) + 1, 0)
    assert run_json("verify", RECORDS / "grid-021.proof")[0]["value"] == 64
    rows = {row["n"]: row for row in run_json("table", RECORDS, *GRID)}
    assert all(rows[n]["status"] == "proved optimal" for n in PROVED)
    assert [rows[n]["upper_bound_source"] for n in (20, 21)] == ["Davies 2026", "exhaustive proof by peaceable"]


def terms_of(*args):
    lines = run("table", *GRID, "--format", "bfile", *args).stdout.splitlines()
    return dict(map(int, line.split()) for line in lines if not line.startswith("#"))


def test_each_sequence_has_a_bfile():
    assert terms_of("--proved") == {n: int(row["value"]) for n, row in PROVED.items()}
    for name in ("placements", "against", "unattacked"):
        assert terms_of("--sequence", name) == {n: int(row[name]) for n, row in PROVED.items() if row[name] != "-"}
    assert "bfile" in run("table", "--sequence", "against", status=2).stderr


@needs_shared
def test_the_published_tables_are_met():
    for row in read_tsv(SHARED / "data" / "grid_tables.tsv"):
        n, value, placements, against = row.values()
        assert run_json("prove", n, *GRID, "--count")["placements"] == int(placements)
        assert not against or run_json("prove", n, *GRID, "--against", value)["value"] == int(against)


@needs_shared
def test_the_unattacked_cells_are_those_in_print():
    published = {
        int(row["n"]): int(row["unattacked_A001366"]) for row in read_tsv(SHARED / "data" / "nondominating.tsv")
    }
    ours = terms_of("--sequence", "unattacked")
    assert max(ours) >= 21
    assert all(ours[n] == published[n] for n in ours.keys() & published.keys())
