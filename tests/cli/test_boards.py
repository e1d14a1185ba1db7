"""Other surfaces, rectangles, more armies and a user's own lines."""

import json
import runpy
import shutil
import struct
import subprocess
import sys
from xml.etree import ElementTree

import pytest
from support import CPU, PROGRAM, RECORDS, ROOT, SHARED, certificates, mpirun, needs_shared, read_tsv, run, run_json

THREE_ARMIES = "A . . .\n. . B .\n. . . .\n. C . .\n"
RECTANGLE = "B B . . . . .\n. . . . . W .\n. . . . . W W\n"
BOARDS = [
    ("9", "--board", "moebius"),
    ("5x8", "--board", "klein"),
    ("8", "--board", "projective", "--armies", "3"),
    ("6x9", "--board", "cylinder"),
    ("9", "--board", "grid", "--armies", "4"),
    ("--lines", "knights.txt"),
    ("--lines", "knights.txt", "--armies", "3"),
]


@pytest.fixture(autouse=True)
def knights(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    jumps = [
        (5 * r + c, 5 * (r + down) + c + right)
        for r in range(5)
        for c in range(5)
        for down, right in ((1, 2), (2, 1), (1, -2), (2, -1))
        if r + down < 5 and 0 <= c + right < 5
    ]
    (tmp_path / "knights.txt").write_text("".join(f"{a} {b}\n" for a, b in jumps))
    return jumps


def outcome(result):
    return result["run"]["signature"], result["queens"]


@pytest.mark.parametrize("board", BOARDS)
@pytest.mark.parametrize("strategy", ["auto", "anneal", "swap"])
def test_every_back_end_gives_one_answer_that_replays(board, strategy, tmp_path):
    search = ("search", *board, "--strategy", strategy, "--restarts", 70 if strategy == "auto" else 3)
    found = run_json(*search, *CPU)
    assert found["format"] == 2
    for backend in ("reference", "cuda-sim"):
        assert outcome(run_json(*search, "--backend", backend)) == outcome(found)
    (tmp_path / "knights.txt").unlink()
    (checked,) = run_json("verify", "--replay", "-", input=json.dumps(found))
    assert (checked["replayed"], checked["value"]) == (True, found["value"])


@pytest.mark.parametrize("board", [BOARDS[1], BOARDS[4], BOARDS[6]])
def test_a_search_resumes_and_spreads(board):
    whole = run_json("search", *board, "--restarts", 2000, *CPU)
    run("search", *board, "--restarts", 700, *CPU, "--out", "store")
    assert outcome(run_json("search", *board, "--restarts", 2000, *CPU, "--out", "store")) == outcome(whole)
    assert [job["restarts"] for job in run_json("status", "store")] == [2000]
    ranks = mpirun("search", *board, "--restarts", 2000, *CPU, "--json")
    assert outcome(json.loads(ranks.communicate(timeout=120)[0])) == outcome(whole)


def test_a_square_cylinder_is_the_torus():
    result = run("search", 9, "--board", "cylinder", "--restarts", 100, *CPU, "--json")
    assert "it is the torus" in result.stderr
    assert [json.loads(result.stdout)[key] for key in ("format", "board")] == [1, "torus"]


def test_auto_finds_repeated_tori_and_small_armies_from_nothing():
    for n, armies, value in ((25, 5, 25), (28, 7, 16), (26, 3, 48), (25, 9, 6)):
        search = ("search", n, "--board", "grid", "--armies", armies, "--target", value, "--restarts", 8192)
        assert run_json(*search, *CPU)["value"] == value


def test_a_store_keeps_each_board_apart(tmp_path):
    for board in (*BOARDS, ("9", "--board", "grid")):
        run("search", *board, "--restarts", 64, *CPU, "--out", "store")
    run("sweep", "4x5..6,5", "--board", "grid", "--armies", 3, "--restarts", 64, *CPU, "--out", "store")
    run("merge", "store", "--out", "copy")
    assert certificates(tmp_path / "copy") == certificates(tmp_path / "store")
    assert len(run_json("table", "copy")) == len(BOARDS) + 4
    assert [row["n"] for row in run_json("table", "copy", "--board", "grid", "--armies", 3)] == [None, None, 5]
    assert len(run_json("table", "copy", "--lines", "knights.txt")) == 1
    assert max(map(len, run("table", "copy", "--plot", "plot.svg").stdout.splitlines())) <= 80
    for form in ("csv", "markdown", "latex"):
        assert "5x8" in run("table", "copy", "--format", form).stdout


def test_a_search_starts_from_its_own_board_or_a_neighbours():
    for n in (27, 28):
        found = run_json("search", n, "--board", "grid", "--armies", 7, "--from", RECORDS / "grid-7-armies-028.json",
                         "--strategy", "anneal", "--restarts", 1, *CPU)  # fmt: skip
        assert found["value"] >= 9 + 7 * (n - 27)
    assert "needs a board of its own" in run("search", "--lines", "knights.txt", "--from", RECORDS, status=2).stderr


@pytest.mark.parametrize(
    "text",
    [
        THREE_ARMIES,
        THREE_ARMIES.replace(" ", ""),
        THREE_ARMIES.replace(" ", ",").replace(".", ""),
        "Three armies:\r\n" + THREE_ARMIES.replace("\n", "\r\n") + "That is all.\r\n",
        "".join(f"# | {row} |\n" for row in THREE_ARMIES.splitlines()),
    ],
)
def test_drawings_in_letters_are_read(text):
    (board,) = run_json("verify", "-", input=text)
    assert (board["board"], board["sizes"]) == ("grid", [1, 1, 1])


def test_drawings_are_judged_on_the_surface_that_is_named():
    (board,) = run_json("verify", "-", input=RECTANGLE)
    assert (board["board"], board["rows"], board["columns"], board["sizes"]) == ("grid", 3, 7, [2, 3])
    assert "NOT peaceful on the moebius" in run("verify", "-", "--board", "moebius", input=RECTANGLE, status=1).stdout
    assert (
        "A (0, 0) and C (3, 3) share a diagonal"
        in run("verify", "-", "--board", "grid", input=THREE_ARMIES.replace(". C . .", ". . . C"), status=1).stdout
    )
    drawing = "A" + "." * 6 + "B" + "." * 17
    assert "on cell 7 share a line" in run("verify", "-", "--lines", "knights.txt", input=drawing, status=1).stdout
    sets = "N = 5\nR = {0}\nC = {0}\nD = {0}\nA = {0}\n"
    assert run_json("verify", "-", "--board", "klein", input=sets, status=1)[0]["board"] == "klein"
    assert "army D is empty" in run("verify", "-", "--armies", 4, input=THREE_ARMIES).stderr


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (THREE_ARMIES.replace("C", "D"), "no army C"),
        (THREE_ARMIES.replace(". . . .", ". x . ."), "'x' is neither an army"),
        (THREE_ARMIES.replace(". . . .", ". . ."), "row 3 has 3 cells"),
        ("B B . . .\n. . . . W\npage two of the notes\n. . . . .\n. . W . .\n. . . . .\n", "cut in two"),
        ("B . . .\n. . W .\n. . . .\n", "3 rows of 4 cells: if it is meant to be a rectangle"),
    ],
)
def test_a_damaged_drawing_is_named(text, cause):
    assert cause in run("verify", "-", input=text, status=2).stderr


def test_a_forged_certificate_fails():
    board = json.loads((RECORDS / "klein-012.json").read_text())
    crowded = [row.replace(".", "A", 1) for row in board["queens"]]
    for change in ({"value": 13}, {"sizes": [13, 13]}, {"queens": crowded}):
        run("verify", "-", input=json.dumps(board | change), status=1)
    torus = json.loads((RECORDS / "torus-025.json").read_text())
    source = {"board": "torus", "n": 5, "armies": 3, "queens": ["....."] * 5}
    for method in ("stretch", "stripes", "recut", "exact"):
        torus["origin"] = {"method": method, "from": source, "modulus": 5, "offsets": [0, 0, 0, 0]}
        assert "two armies" in run("verify", "--replay", "-", input=json.dumps(torus), status=1).stdout
    for change in ({"queens": board["queens"][1:]}, {"armies": 27}, {"rows": 11}, {"format": 3}):
        run("verify", "-", input=json.dumps(board | change), status=2)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("search", "600", "--board", "klein"), "at most 250000 cells"),
        (("search", "2x2000"), "sides of 1 to 1024"),
        (("search", "0x5"), "bad number of rows"),
        (("search", "9", "--armies", "27"), "from 2 to 26"),
        (("search", "8", "--board", "stripes", "--armies", "3"), "has two armies"),
        (("search", "--lines", "missing.txt"), "missing.txt"),
        (("search", "5", "--lines", "knights.txt"), "takes no size"),
        (("search", "--lines", "knights.txt", "--board", "grid"), "exclude each other"),
        (("search", "9", "--board", "klein", "--save", "boards"), "--save is for two armies on a square"),
        (("search", "9", "--board", "klein", "--trace", "t.json"), "--trace is for two armies on a square"),
        (("search", "9x8", "--rule", "printed"), "--rule is for two armies on a square"),
        (("show", "9", "--board", "klein", "--symmetry"), "--symmetry is for two armies on a square"),
        (("show", "99", "--board", "klein"), "no board is known"),
        (("prove", "9", "--board", "klein", "--count"), "--count is for two armies on a square"),
        (("prove", "4x7", "--board", "grid", "--against", "2"), "--against is for two armies on a square"),
        (("prove", "33", "--board", "klein"), "1024 cells"),
        (("construct", "stripes", "25", "--from", RECORDS / "klein-005.json"), "construction is for two armies"),
    ],
)
def test_what_has_no_meaning_is_refused(arguments, cause):
    assert cause in run(*arguments, status=2).stderr


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "there is no line"),
        ("0 1\n1 -2\n", "line 2: '-2' is no cell"),
        ("0 1.5\n", "'1.5' is no cell"),
        ("0 250000\n", "from 0 to 249999"),
        ("0 99999999999999999999\n", "out of range"),
    ],
)
def test_a_bad_lines_file_is_named(text, cause, tmp_path):
    (tmp_path / "bad.txt").write_text(text)
    error = run("search", "--lines", "bad.txt", status=2).stderr
    assert "bad.txt" in error
    assert cause in error


def test_the_largest_boards(tmp_path):
    (tmp_path / "path.txt").write_text("".join(f"{cell} {cell + 1}\n" for cell in range(100_000)))
    for board in (("500", "--board", "klein"), ("128x1024", "--armies", "26"), ("--lines", "path.txt")):
        run("search", *board, "--strategy", "anneal", "--restarts", 1, *CPU, "--out", "store")
    assert len(run_json("verify", "store")) == 3


def test_pictures_letter_the_armies_and_mark_the_seams(tmp_path):
    def picture(*board, extension="svg"):
        found = run("search", *board, "--restarts", 64, *CPU, "--json").stdout
        run("show", "-", "--out", f"p.{extension}", input=found)
        return json.loads(found), (tmp_path / f"p.{extension}").read_bytes()

    def parts(svg, name):
        return list(ElementTree.fromstring(svg).iter(f"{{http://www.w3.org/2000/svg}}{name}"))

    found, svg = picture("9x12", "--board", "grid", "--armies", 4)
    assert sorted(text.text for text in parts(svg, "text")) == sorted("".join(found["queens"]).replace(".", ""))
    seams = [
        [polygon.get("points") for polygon in parts(picture("6x9", "--board", surface)[1], "polygon")]
        for surface in ("grid", "cylinder", "moebius", "torus", "klein", "projective")
    ]
    assert [len(arrows) for arrows in seams] == [0, 4, 4, 10, 10, 10]
    assert len(set(map(tuple, seams))) == 6
    assert struct.unpack(">II", picture("6x9", "--board", "klein", extension="png")[1][16:24]) == (800, 560)


def test_a_proof_is_stored_and_replays_alone(tmp_path):
    for board, value in ((("9", "--board", "moebius"), 7), (("--lines", "knights.txt"), 10), (BOARDS[3], None)):
        proof = run_json("prove", *board, "--out", "store")
        assert proof["proved"]
        assert value in (None, proof["value"])
    (tmp_path / "knights.txt").unlink()
    run("merge", "store", "--out", "copy")
    assert "claimed optimal" in {row["status"] for row in run_json("table", "copy")}
    run("verify", "copy", "--proofs", "all")
    assert {row["status"] for row in run_json("table", "copy")} == {"proved optimal"}


def test_a_proof_improves_a_poor_board_and_spreads():
    poor = "B . . . . . .\n. . . . . W .\n" + ". . . . . . .\n" * 2
    proof = run_json("prove", "4x7", "--board", "grid", "--from", "-", input=poor)
    assert (proof["value"], proof["proved"]) == (5, True)
    run("verify", "--replay", "-", input=json.dumps(proof["certificate"]))
    ranks = mpirun("prove", "--lines", "knights.txt", *CPU, "--json")
    assert json.loads(ranks.communicate(timeout=120)[0])["work"] == run_json("prove", "--lines", "knights.txt")["work"]


def test_every_proved_value_has_its_record_and_the_small_ones_replay():
    proved = {row["board"]: int(row["value"]) for row in read_tsv(ROOT / "src" / "data" / "proved_general.tsv")}
    records = {path.stem: json.loads(path.read_text()) for path in RECORDS.glob("*.proof")}
    assert proved == {name: record["target"] - 1 for name, record in records.items() if "armies" in record}
    assert all(f"{surface}-{n:03}" in proved for surface in ("moebius", "klein", "projective") for n in range(1, 17))
    for name in ("moebius-012", "klein-016", "projective-016", "grid-3-armies-008"):
        (replay,) = run_json("verify", shutil.copy(RECORDS / f"{name}.proof", "."), "--proofs", "all")
        assert replay["proved"]


@needs_shared
def test_the_records_meet_the_outside_tables():
    records = certificates(RECORDS)
    for table in ("armies.tsv", "army_targets.tsv"):
        for row in read_tsv(SHARED / "data" / table):
            assert records[f"grid-{row['armies']}-armies-{int(row['n']):03}.json"]["value"] >= int(row["value"])
    for row in read_tsv(SHARED / "data" / "surfaces.tsv"):
        board = (f"{row['rows']}x{row['columns']}", "--board", row["surface"], *CPU)
        if row["exact"] == "yes":
            assert run_json("prove", *board)["value"] == int(row["value"]), row
        else:
            run("search", *board, "--target", row["value"], "--restarts", 20000)


@needs_shared
def test_the_surfaces_are_those_of_the_outside_definition(tmp_path):
    for surface in ("cylinder", "torus", "moebius", "klein", "projective"):
        for rows, columns in ((6, 9), (10, 4), (8, 12)):
            tool = [sys.executable, SHARED / "tools" / "surfaces.py", surface, str(rows), str(columns)]
            (tmp_path / "lines.txt").write_bytes(subprocess.run(tool, capture_output=True, check=True).stdout)
            own = run_json("prove", f"{rows}x{columns}", "--board", surface)
            run("verify", "-", "--lines", "lines.txt", input=json.dumps(own["certificate"]))
            assert run_json("prove", "--lines", "lines.txt")["value"] == own["value"]


def test_the_tables_and_b_files_are_current():
    tables = runpy.run_path(ROOT / "scripts" / "general_tables.py")
    for path, text in tables["files_of"](PROGRAM).items():
        assert path.read_text() == text, path


def test_the_records_replay_and_none_is_below_a_board_that_it_holds():
    values = {name[:-5]: board["value"] for name, board in certificates(RECORDS).items() if board["format"] == 2}
    sample = [RECORDS / f"{name}.json" for name in sorted(values)[::20]]
    assert {board["replayed"] for board in run_json("verify", "--replay", *sample)} == {True}
    for n in range(1, 65):
        strip = values[f"moebius-{n:03}"]
        assert strip >= max(values[f"klein-{n:03}"], values[f"projective-{n:03}"])
        assert all(strip >= (n // d) ** 2 * values[f"moebius-{d:03}"] for d in range(1, n) if n % d == 0)
        for k in range(3, 27):
            others = (f"grid-{k}-armies-{n - 1:03}", f"grid-{k + 1}-armies-{n:03}")
            assert values.get(f"grid-{k}-armies-{n:03}", n * n) >= max(values.get(other, 0) for other in others)
