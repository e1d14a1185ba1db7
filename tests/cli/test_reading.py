"""The program on boards as people write them."""

import json
import subprocess

import pytest
from support import FIXTURES, SHARED, command, needs_shared, read_tsv, run, run_json

NOTATIONS = FIXTURES / "notations"


@pytest.mark.parametrize("row", read_tsv(NOTATIONS / "index.tsv"), ids=lambda row: row["file"])
def test_each_notation(row):
    verify = command("verify", NOTATIONS / row["file"], "--board", row["board"], "--json")
    result = subprocess.run(verify, capture_output=True, text=True, check=False)
    read = [",".join(str(board[key]) for board in json.loads(result.stdout)) for key in ("n", "black", "white")]
    if row["file"] == "algebraic.txt":
        assert (read, result.returncode) == (["", "", ""], 2)
        assert "line 1: these look like chess squares" in result.stderr
        return
    assert read == [row["n"], row["black"], row["white"]]
    assert result.returncode == {"must not pass": 1, "read, and name what was not read": 2}.get(row["outcome"], 0)


@pytest.mark.parametrize("row", read_tsv(NOTATIONS / "more" / "index.tsv"), ids=lambda row: row["file"])
def test_each_further_notation(row):
    verify = ("verify", NOTATIONS / "more" / row["file"], "--board", row["board"], *(row["options"] or "").split())
    if row["file"] == "stale_side.tex" and not row["options"]:
        assert "could be 9 (line 3) or 10 (line 1)" in run(*verify, status=2).stderr
        return
    read = [",".join(str(board[key]) for board in run_json(*verify)) for key in ("n", "black", "white")]
    assert read == [row["n"], row["black"], row["white"]]


@pytest.mark.parametrize("row", read_tsv(NOTATIONS / "blocks" / "index.tsv"), ids=lambda row: row["file"])
def test_a_block_is_read_whole_or_named(row):
    verify = command("verify", NOTATIONS / "blocks" / row["file"], "--json")
    result = subprocess.run(verify, capture_output=True, text=True, check=False)
    sides = [str(board["n"]) for board in json.loads(result.stdout)]
    whole = row["sides"].split(",") if row["sides"] else []
    if row["outcome"] == "read, or name it" and result.returncode == 2:
        assert set(sides) < set(whole)
        assert ": line " in result.stderr
        return
    assert sides == whole
    assert result.returncode == {"read": 0, "read, or name it": 0, "not peaceful": 1}.get(row["outcome"], 2)


def test_it_says_where_a_side_came_from():
    path = NOTATIONS / "more" / "side_in_words.txt"
    assert "side from line 1" in run("verify", path).stdout
    assert "side from --side" in run("show", path, "--side", 6).stdout
    assert run_json("verify", path)[0]["side_from"] == "line 1"


def test_complaints_stop_after_twenty():
    complaints = run("verify", "-", input="B..\n..W.\n...\n\nthen\n" * 500, status=2).stderr.splitlines()
    assert len(complaints) == 21
    assert "480 more" in complaints[-1]


def test_names_and_quoted_text_cannot_steer_a_terminal(tmp_path):
    path = tmp_path / "a\u202eb\x1b[2J.txt"
    path.write_text("B..\n..W\n...\n\nB...\n..\u202eW\n....\n....\n")
    for args in (("verify",), ("verify", "--json"), ("show",), ("merge", "--out", tmp_path / "c\u202e\x07")):
        result = run(*args, path, status=2)
        assert "a\\u202eb\\u001b[2J.txt: line 6: '\\u202e'" in result.stderr
        assert not set(result.stdout + result.stderr) & set("\u202e\x1b\x07")
    assert run_json("verify", path, status=2)[0]["file"] == str(path)


def test_every_command_names_what_it_did_not_read(tmp_path):
    mixed = NOTATIONS / "with_three_armies.txt"
    for args in (("verify",), ("show",), ("merge", "--out", tmp_path)):
        result = run(*args, mixed, status=2)
        assert "line 11: '3' is neither" in result.stderr
        assert result.stdout
    assert [path.name for path in tmp_path.glob("*.json")] == ["grid-005.json"]
    assert "line 11" in run("search", 5, "--board", "grid", "--from", mixed, status=2).stderr


def test_an_empty_army_gets_a_warning():
    assert "the white army is empty" in run("verify", "-", input="B..\n...\n...\n").stderr


def test_the_side_and_the_numbering_are_options():
    squares = "black = [(1, 1)]\nwhite = [(2, 3)]\n"
    assert "--side" in run("verify", "-", input=squares, status=2).stderr
    assert "--numbering 1" in run("verify", "-", "--side", 4, input=squares).stderr
    shown = run("show", "-", "--side", 4, "--numbering", 1, input=squares)
    assert (shown.stderr, shown.stdout.splitlines()[-4]) == ("", "B . . .")


def test_the_programs_own_output_is_read():
    for args in (("prove", 13), ("prove", 13, "--json"), ("search", 13, "--restarts", 500, "--json")):
        assert [board["value"] for board in run_json("verify", "-", input=run(*args).stdout)] == [16]


def test_verify_fails_what_is_not_peaceful_or_miscounted():
    assert (
        "black (0, 0) and white (2, 2) share diagonal" in run("verify", "-", input="B..\n...\n..W\n", status=1).stdout
    )
    assert run("show", "-", input="B..\n...\n..W\n", status=1).stdout == ""
    liar = json.dumps(run_json("construct", "argyle", 31) | {"black": 81})
    assert run_json("verify", "-", input=liar, status=1)[0]["black"] == 80


def test_a_file_of_several_boards(tmp_path):
    several = FIXTURES / "side_by_side.txt"
    assert run("show", several).stdout.count("torus 4") == 2
    assert "--index" in run("show", several, "--out", tmp_path / "x.png", status=2).stderr
    assert "W . . ." in run("show", several, "--index", 2).stdout


@needs_shared
def test_published_boards():
    for row in read_tsv(SHARED / "boards" / "index.tsv"):
        boards = run_json("verify", SHARED / "boards" / row["file"], "--board", row["board"])
        assert len(boards) == int(row["boards"])
        assert all(boards[0][key] == int(row[key]) for key in ("n", "black", "white"))
