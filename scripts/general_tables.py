#!/usr/bin/env python3
"""general_tables.py PROGRAM: rewrites the tables and b-files of the general boards' records."""

import json
import subprocess
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
PAGE = ROOT / "docs" / "general-records.md"
FIRST_TABLE = "## Tables\n"
SURFACES = ("moebius", "klein", "projective")


def table(program: str, *options: str) -> str:
    return subprocess.run([program, "table", *options], stdout=subprocess.PIPE, text=True, check=True).stdout


def cell(row: dict[str, Any] | None) -> str:
    if row is None:
        return ""
    text = f"**{row['value']}**" if (row["gain"] or 0) > 0 else str(row["value"])
    return text + ("\\*" if row["status"] == "proved optimal" else "")


def markdown(titles: Iterable[object], lines: Iterable[list[object]]) -> str:
    head = list(titles)
    rows: list[Iterable[object]] = [head, ["---:"] * len(head), *lines]
    return "".join(f"| {' | '.join(map(str, row))} |\n" for row in rows)


def page_tables(rows: list[dict[str, Any]]) -> str:
    found = {(row["board"], row["armies"], row["n"]): row for row in rows}

    def armies_table(armies: range, sizes: range) -> str:
        return markdown(["n", *armies], ([n, *(cell(found.get(("grid", k, n))) for k in armies)] for n in sizes))

    surfaces = markdown(
        ["n", *SURFACES], ([n, *(cell(found[surface, 2, n]) for surface in SURFACES)] for n in range(3, 65))
    )
    return (
        f"{FIRST_TABLE}\nA bold value beats the published one, and a star marks one that is proved optimal.\n\n"
        f"### Three to eight armies\n\n{armies_table(range(3, 9), range(4, 65))}\n"
        f"### Nine to 26 armies\n\n{armies_table(range(9, 27), range(9, 31))}\n"
        f"### Twisted surfaces\n\n{surfaces}"
    )


def files_of(program: str) -> dict[Path, str]:
    text = PAGE.read_text().partition(FIRST_TABLE)[0]
    files = {PAGE: text + page_tables(json.loads(table(program, "--json")))}
    kinds = {surface: ["--board", surface] for surface in SURFACES}
    kinds |= {f"grid-{k}-armies": ["--board", "grid", "--armies", str(k)] for k in range(3, 27)}
    for name, kind in kinds.items():
        folder = ROOT / "records" / "b-files"
        files[folder / f"{name}-best-found.txt"] = table(program, *kind, "--format", "bfile", "--unproved")
        if name in (*SURFACES, "grid-3-armies"):
            files[folder / f"{name}.txt"] = table(program, *kind, "--format", "bfile")
    return files


if __name__ == "__main__":
    for path, contents in files_of(sys.argv[1]).items():
        path.parent.mkdir(exist_ok=True)
        path.write_text(contents)
