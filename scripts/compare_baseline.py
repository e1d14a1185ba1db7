#!/usr/bin/env python3
"""Measure one thread of `peaceable search --strategy anneal` beside a baseline annealer, in interleaved runs.

The baseline is run as `BASELINE N SECONDS SEED`, and prints JSON with the same "run" object as `search --json`.
"""

import argparse
import json
import statistics
import subprocess
from pathlib import Path

PROGRAM = Path(__file__).resolve().parents[1] / "build" / "peaceable"


def rate(command: list[str], target: int | None) -> float:
    """Line scores per second, or with a target, restarts per second that reach it."""
    run = json.loads(subprocess.run(command, check=True, capture_output=True).stdout)["run"]
    if target is None:
        return float(run["line_scores"] / run["seconds"])
    return float(sum(count for value, count in run["histogram"].items() if int(value) >= target) / run["seconds"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("baseline")
    parser.add_argument("cases", nargs="+", metavar="N[:TARGET]")
    parser.add_argument("--seconds", default="2")
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--simd", help="a SIMD target from `peaceable devices`")
    options = parser.parse_args()

    for case in options.cases:
        n, _, target_text = case.partition(":")
        target = int(target_text) if target_text else None
        search = [str(PROGRAM), "search", n, "--strategy", "anneal", "--backend", "cpu", "--threads", "1", "--json"]
        search += ["--time", options.seconds] + (["--simd", options.simd] if options.simd else [])
        ours: list[float] = []
        theirs: list[float] = []
        for seed in range(1, options.rounds + 1):
            theirs.append(rate([options.baseline, n, options.seconds, str(seed)], target))
            ours.append(rate([*search, "--seed", str(seed)], target))
        mine, base = statistics.median(ours), statistics.median(theirs)
        ratio = f"{mine / base:.1f}x" if base else "no ratio"
        unit = "line scores/s" if target is None else f"restarts/s reaching {target}"
        print(f"n = {n}: {mine:,.1f} against {base:,.1f} {unit}, {ratio}", flush=True)


if __name__ == "__main__":
    main()
