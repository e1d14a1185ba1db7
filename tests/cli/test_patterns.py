"""Patterns with a modulus, bands and stretches, as a user meets them."""

import json
import math
import re
import shutil
from fractions import Fraction

import pytest
from support import CPU, RECORDS, ROOT, run, run_json


def record(n):
    return json.loads((RECORDS / f"torus-{n:03}.json").read_text())["value"]


def test_a_pattern_is_searched_stored_drawn_and_laid_out(tmp_path):
    store = tmp_path / "store"
    found = run_json("search", 63, "--board", "stripes-mod-9", "--restarts", 8192, "--out", store, *CPU)
    assert found["board"] == "stripes-mod-9"
    assert found["value"] / (4 * 63**2) > 0.0885
    file = store / "stripes-mod-9-063.json"
    assert run_json("verify", "--replay", store)[0]["replayed"]
    assert "stripes-mod-9" in run("table", store).stdout
    assert "stripes-mod-9 63" in run("status", store).stdout
    assert "is black on arcs" in run("show", file).stdout
    run("show", file, "--out", tmp_path / "pattern.png")
    assert (tmp_path / "pattern.png").read_bytes().startswith(b"\x89PNG")
    finer = run_json("construct", "pattern", 9 * 40, "--from", file)
    assert finer["value"] / 360**2 >= found["value"] / 63**2
    assert run_json("construct", "stripes", 9 * 41, "--from", file)["value"] > 0.0875 * 369**2
    assert run_json("search", 9 * 11, "--from", file, "--strategy", "anneal", "--restarts", 1, *CPU)["value"] > 800


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("search 64 --board stripes-mod-9", "a multiple of 9"),
        ("search 63 --board stripes-mod-0", "unknown board"),
        ("search 63 --board stripes-mod-", "unknown board"),
        ("search 63 --board stripes-mod-99999999999", "unknown board"),
        ("construct pattern 60 --modulus 5", "--from"),
        (f"construct pattern 60 --modulus 5 --from {RECORDS}/torus-017.json", "whose side 5 divides"),
        (f"construct stretch 301 --from {RECORDS}/torus-017.json", "no common factor"),
        ("construct band 51 --modulus 17", "pattern alone"),
    ],
)
def test_bad_input_is_named(words, cause):
    assert cause in run(*words.split(), status=2).stderr


def test_from_stretches_a_board_that_shares_a_factor():
    search = ("search", 23 * 13, "--from", RECORDS / "torus-253.json", "--restarts", 1, *CPU, "--json")
    found = run(*search, "--strategy", "anneal").stdout
    assert json.loads(found)["origin"]["how"] == "stretch of 253"
    assert json.loads(found)["value"] > 0.0925 * 299**2
    assert run_json("verify", "--replay", "-", input=found)[0]["replayed"]


def test_a_search_from_before_stretches_keeps_its_work(tmp_path):
    given, store = tmp_path / "given", tmp_path / "store"
    given.mkdir()
    search = ("search", 51, "--from", given, "--out", store, "--restarts", 2048, *CPU)
    shutil.copy(RECORDS / "torus-017.json", given)
    first = run_json(*search)["run"]
    shutil.copy(RECORDS / "torus-085.json", given)
    assert run_json(*search)["run"]["signature"] == first["signature"]
    assert len(list(store.glob(".peaceable/*.progress"))) == 1
    shutil.rmtree(store)
    assert run_json(*search)["run"]["signature"] != first["signature"]


@pytest.mark.parametrize("n", [15 * 37, 17 * 31, 23 * 29])
def test_auto_comes_near_the_record_from_nothing(n):
    found = run("search", n, "--restarts", 4096, "--json", *CPU).stdout
    assert json.loads(found)["value"] >= 0.999 * record(n)
    assert run_json("verify", "--replay", "-", input=found)[0]["replayed"]


def test_the_manual_tabulates_the_shipped_bands():
    page = (ROOT / "docs" / "stripes.md").read_text()
    listed = {(d, c, e) for d, c, e in re.findall(r"\| (\d+) \| (0\.\d{6}) \| (\d+)(?= \|)", page)}
    expected = set()
    for band, row in zip(
        json.loads((ROOT / "src/data/bands.json").read_text()), run_json("table", "--bands"), strict=True
    ):
        d = int(band["board"].partition("-mod-")[2] or 1)
        edges = sum(a != b for line in band["lines"].values() for a, b in zip(line, line[d:] + line[:d], strict=True))
        c = Fraction(row["value"], 4 * row["n"] ** 2)
        expected.add((str(d), f"{math.floor(c * 10**6) / 10**6:.6f}", str(edges // 2)))
    assert listed == expected
