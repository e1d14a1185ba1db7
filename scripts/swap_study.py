#!/usr/bin/env python3
"""Makes the tables and the plot of docs/conjecture.md again: scripts/swap_study.py [PROGRAM] [FOLDER]

It prints the tables, and writes conjecture.csv and conjecture.svg to the folder, which is docs by default.
"""

import json
import math
import statistics
import subprocess
import sys
from fractions import Fraction
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
SIZES = (15, 16, 23, 24, 31, 32, 47, 48, 63, 64, 95, 96, 127, 128, 191, 192, 255, 256)
RESTARTS = 100_000
START_SIZES = (48, 95, 128)
START_SHARES = [Fraction(share) for share in ("1/20", "1/10", "1/5", "1/3", "1/2", "2/3", "1", "3/2")]

Benchmark = dict[str, Any]


def bench(program: str, sizes: tuple[int, ...], *options: object) -> list[Benchmark]:
    fixed = ("--board", "grid", "--strategy", "swap", "--restarts", RESTARTS, "--time", "200ms", "--json")
    words = [program, "bench", ",".join(map(str, sizes)), *map(str, (*fixed, *options))]
    output = subprocess.run(words, stdout=subprocess.PIPE, text=True, check=True).stdout
    benchmarks: list[Benchmark] = json.loads(output)["benchmarks"]
    return benchmarks


def steps_per_hit(benchmark: Benchmark) -> float:
    return float(benchmark["steps_per_restart"] / benchmark["chance"]) if benchmark["hits"] else math.inf


def print_table(head: list[str], rows: list[list[str]]) -> None:
    for row in (head, ["---:"] * len(head), *rows):
        print(f"| {' | '.join(row)} |")
    print()


def steps_text(benchmark: Benchmark) -> str:
    return f"{float(f'{steps_per_hit(benchmark):.2g}'):,.0f}" if benchmark["hits"] else "no hit"


def fit_text(points: list[tuple[int, float]]) -> str:
    """The least-squares exponent of n, with its standard error."""
    xs, ys = [math.log(n) for n, _ in points], [math.log(y) for _, y in points]
    slope, intercept = statistics.linear_regression(xs, ys)
    residue = sum((y - slope * x - intercept) ** 2 for x, y in zip(xs, ys, strict=True))
    error = math.sqrt(residue / (len(xs) - 2) / (statistics.pvariance(xs) * len(xs)))
    return f"{slope:.2f} ± {error:.2f}"


def print_successes(repaired: list[Benchmark], printed: list[Benchmark]) -> None:
    rows = [
        [
            *(f"{ours[key]:,}" for key in ("n", "target", "hits")),
            f"{ours['steps_per_restart']:.0f}",
            steps_text(ours),
            f"{theirs['hits']:,}",
        ]
        for ours, theirs in zip(repaired, printed, strict=True)
    ]
    print_table(["n", "best known", "hits", "steps a restart", "steps a hit", "hits as printed"], rows)


def print_fits(repaired: list[Benchmark]) -> None:
    rows = []
    for name, parities in (("all", (0, 1)), ("even", (0,)), ("odd", (1,))):
        chosen = [b for b in repaired if b["n"] % 2 in parities and b["hits"]]
        measures = (lambda b: b["steps_per_restart"], lambda b: b["chance"], steps_per_hit)
        rows.append([name, *(fit_text([(b["n"], measure(b)) for b in chosen]) for measure in measures)])
    print_table(["sizes", "steps a restart", "chance", "steps a hit"], rows)


def print_start_sizes(program: str) -> None:
    rows = [
        [str(n), *(steps_text(bench(program, (n,), "--start-queens", int(n * share))[0]) for share in START_SHARES)]
        for n in START_SIZES
    ]
    print_table(["n", *(f"K/n = {share}" for share in START_SHARES)], rows)


def main(program: str = str(ROOT / "build" / "peaceable"), folder: str = str(ROOT / "docs")) -> None:
    repaired = bench(program, SIZES, "--csv", f"{folder}/conjecture.csv", "--plot", f"{folder}/conjecture.svg")
    print_successes(repaired, bench(program, SIZES, "--rule", "printed"))
    print_fits(repaired)
    print_start_sizes(program)


if __name__ == "__main__":
    if len(sys.argv) > 3 or any(word.startswith("-") for word in sys.argv[1:]):
        sys.exit(__doc__)
    main(*sys.argv[1:])
