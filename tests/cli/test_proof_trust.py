"""What is believed of a proof that was not run here."""

import json
import re
import shutil

import pytest
from support import FIXTURES, RECORDS, checksum, run, run_json

RELEASED = FIXTURES / "proof-format-1"
HALF_DONE = "torus-019-find-33-1.proving"
FINISHED = "torus-013-find-17-1.proving"


def progress_of(store):
    (path,) = store.glob(".peaceable/*.proving")
    return path


def rewrite(path, change):
    file = json.loads(path.read_text())
    change(file["state"])
    file["checksum"] = checksum(json.dumps(file["state"], separators=(",", ":")))
    path.write_text(json.dumps(file))


def store_with(folder, name):
    (folder / ".peaceable").mkdir(parents=True)
    shutil.copy(RELEASED / name, folder / ".peaceable")
    return folder


def with_a_range_undone(store):
    """A finished store of the 13-torus, as it was before its last range."""
    run("prove", 13, "--out", store)
    first, last, *_ = json.loads((store / "torus-013.proof").read_text())["ranges"][-1]
    (store / "torus-013.proof").unlink()

    def undo(state):
        total, counts = state["total"]["counts"], state["ranges"][-1]
        total["checksum"] = f"{(int(total['checksum'], 16) - int(counts['checksum'], 16)) % 2**64:016x}"
        for name in total.keys() - {"checksum"}:
            total[name] -= counts[name]
            counts[name] = 0
        counts["checksum"] = "0" * 16
        state["left"] = [[first, last]]

    rewrite(progress_of(store), undo)
    return store


def is_replayed(store):
    return bool(list(store.glob(".peaceable/*.replayed")))


def test_a_claim_against_a_known_board_is_false_wherever_it_appears(tmp_path):
    theirs = tmp_path / "theirs"
    run("prove", 17, "--out", theirs)
    weaker = run_json("construct", "argyle", 17, "--out", tmp_path / "weak")
    shutil.copy(tmp_path / "weak" / "torus-017.json", theirs)
    path = theirs / "torus-017.proof"
    path.write_text(json.dumps(json.loads(path.read_text()) | {"target": weaker["value"] + 1, "best": weaker}))
    for args in (("verify", path), ("verify", theirs), ("table", theirs), ("merge", theirs, "--out", tmp_path / "m")):
        result = run(*args, status=1)
        assert "it is false: there is a board of value 28" in result.stdout + result.stderr
        assert "optimal" not in result.stdout
    assert not list((tmp_path / "m").glob("*.proof"))


@pytest.mark.parametrize(
    "change",
    [
        lambda state: state.update(left=[]),
        lambda state: state["total"]["counts"].update(orbit_sizes=4**19),
        lambda state: state["ranges"].pop(),
        lambda state: state["left"].append([10**9, 10**9 + 1]),
        lambda state: state["total"]["classes"].append([1, 2, 3, 4]),
    ],
)
def test_progress_that_does_not_add_up_is_set_aside(change, tmp_path):
    rewrite(progress_of(store_with(tmp_path, HALF_DONE)), change)
    result = run("prove", 19, "--out", tmp_path, "--estimate", "10ms", "--json")
    assert "set aside" in result.stderr
    assert "checksum" not in result.stderr
    assert json.loads(result.stdout)["done"] == 0


def test_unfinished_progress_of_the_last_release_resumes_as_ones_own(tmp_path):
    store_with(tmp_path, HALF_DONE)
    assert 0 < run_json("status", tmp_path)[0]["done"] < 1
    result = run("prove", 19, "--out", tmp_path)
    assert "% done" in result.stderr
    assert result.stdout.startswith("t(19) = 32: proved")
    ours, shipped = (json.loads((folder / "torus-019.proof").read_text()) for folder in (tmp_path, RECORDS))
    assert ours["ranges"] == shipped["ranges"]


def test_finished_work_from_elsewhere_is_done_again(tmp_path):
    run("prove", 13, "--out", tmp_path / "theirs")
    assert "ruling out" not in run("prove", 13, "--out", tmp_path / "theirs").stderr
    shutil.copytree(tmp_path / "theirs", tmp_path / "copy")
    for store in (tmp_path / "copy", store_with(tmp_path / "released", FINISHED)):
        result = run("prove", 13, "--out", store)
        assert re.search("ruling out 17 on torus 13: (.* to .* on|the sample is too small)", result.stderr)
        assert "proved" in result.stdout


def test_a_released_record_replays_and_vouches_for_its_progress(tmp_path):
    shutil.copy(RELEASED / "torus-013.proof", store_with(tmp_path, FINISHED))
    assert "proved: replayed all" in run("verify", tmp_path / "torus-013.proof", "--proofs", "all").stdout
    assert "ruling out" not in run("prove", 13, "--out", tmp_path).stderr


def test_a_half_done_run_can_be_moved_and_finished(tmp_path):
    home = with_a_range_undone(tmp_path / "home")
    shutil.rmtree(home / ".peaceable" / "offers")
    (home / ".peaceable" / "torus-013.proof.replayed").unlink()
    for name in ("copied", "adopted"):
        shutil.copytree(home, tmp_path / name)
    assert run_json("prove", 13, "--out", home.rename(tmp_path / "renamed"))["proved"]
    assert run_json("prove", 13, "--out", tmp_path / "adopted", "--adopt")["proved"]

    claim = run_json("prove", 13, "--out", tmp_path / "copied")
    assert claim["finished"] and not claim["proved"] and 0.5 < claim["borrowed"] < 1
    assert not is_replayed(tmp_path / "copied")
    again = run_json("prove", 13, "--out", tmp_path / "copied")
    assert again["proved"] and again["work"] == claim["work"]
    assert is_replayed(tmp_path / "copied")


def test_a_failed_replay_withdraws_the_proof(tmp_path):
    shutil.copy(RECORDS / "torus-027.json", tmp_path)
    board = json.loads((tmp_path / "torus-027.json").read_text())
    record = json.loads((RELEASED / "torus-013.proof").read_text())
    path = tmp_path / "torus-027.proof"
    path.write_text(json.dumps(record | {"n": 27, "target": 67, "best": board}))
    (tmp_path / ".peaceable").mkdir()
    note = checksum(f"{path.resolve()}{path.read_text()}")
    (tmp_path / ".peaceable" / "torus-027.proof.replayed").write_text(f"{note}\n")
    assert run_json("table", tmp_path)[0]["status"] == "proved optimal"
    assert "FAILED" in run("verify", path, status=1).stdout
    assert run_json("table", tmp_path, status=1)[0]["status"] == "matches"
    assert "its replay failed" in run("verify", tmp_path, status=1).stdout


def test_a_folder_says_what_it_skipped_and_fails_on_damage(tmp_path):
    run("prove", 13, "--out", tmp_path)
    assert "t(13) = 16, as replayed here before; skipped" in run("verify", tmp_path).stdout
    assert "skipped" in run("verify", tmp_path, "--json").stderr
    controls = run_json("verify", tmp_path / "torus-013.proof", "--proofs", "controls")[0]
    assert (controls["replayed"], controls["proved"]) == (0, False)
    assert controls["controls"] == run_json("prove", 13)["controls"]
    (tmp_path / "torus-013.proof").write_text("{")
    assert "torus-013.proof" in run("verify", tmp_path, status=2).stderr


def test_merge_carries_records_as_claims(tmp_path):
    run("prove", 13, "--out", tmp_path / "a")
    assert "1 proof record carried" in run("merge", tmp_path / "a", "--out", tmp_path / "b").stdout
    assert (tmp_path / "b" / "torus-013.proof").read_text() == (tmp_path / "a" / "torus-013.proof").read_text()
    assert not is_replayed(tmp_path / "b")
    assert "carried" not in run("merge", tmp_path / "b" / "torus-013.proof", "--out", tmp_path / "a").stdout
    assert is_replayed(tmp_path / "a")
