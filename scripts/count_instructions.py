"""Runs a search on the interpreted GPU and adds its count to the JSON; see scripts/machine-code."""

import json
import os
import subprocess
import sys
import tempfile


def main(program: str, listing: str, *arguments: str) -> int:
    added = [] if "--json" in arguments else ["--json"]
    if not any(argument.startswith("--backend") for argument in arguments):
        added += ["--backend", "cuda"]
    with tempfile.NamedTemporaryFile("r") as counts:
        search = subprocess.run(
            [program, "search", *arguments, *added],
            env=os.environ | {"PEACEABLE_LISTING": listing, "PEACEABLE_COUNTS": counts.name},
            stdout=subprocess.PIPE,
            text=True,
            check=False,
        )
        launches = [tuple(map(int, line.split())) for line in counts]
    if not search.stdout.startswith("{"):
        sys.stdout.write(search.stdout)
        return search.returncode
    result = json.loads(search.stdout)
    run = result.get("run", {})
    if run.get("backend") == "cuda":
        run["backend"] = "machine-code"
    # The searches of divisors are left out, as they are from line_scores.
    run["warp_instructions"] = sum(count for n, count in launches if n == result["n"])
    print(json.dumps(result, indent=1))
    return search.returncode


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
