"""Runs a search or a proof on the interpreted GPU and adds its counts to the JSON; see scripts/machine-code."""

import json
import os
import subprocess
import sys
import tempfile


def main(program: str, listing: str, *arguments: str) -> int:
    proves = arguments[:1] == ("prove",)
    added = [] if "--json" in arguments else ["--json"]
    if not any(argument.startswith("--backend") for argument in arguments):
        added += ["--backend", "cuda"]
    with tempfile.NamedTemporaryFile("r") as counts:
        # The interpreter is far slower than any GPU.
        settings = {"PEACEABLE_LISTING": listing, "PEACEABLE_COUNTS": counts.name, "PEACEABLE_GPU_DEADLINE": "86400"}
        job = subprocess.run(
            [program, *([] if proves else ["search"]), *arguments, *added],
            env=os.environ | settings,
            stdout=subprocess.PIPE,
            text=True,
            check=False,
        )
        launches = [tuple(map(int, line.split())) for line in counts]
    if not job.stdout.startswith("{"):
        sys.stdout.write(job.stdout)
        return job.returncode
    result = json.loads(job.stdout)
    run = result if proves else result.get("run", {})
    if run.get("backend") == "cuda":
        run["backend"] = "machine-code"
    # The searches of divisors are left out, as they are from line_scores. A proof's launches are noted as of size 0.
    size = 0 if proves else -1 if "armies" in result else result["n"]
    for column, name in enumerate(("warp_instructions", "sectors"), 1):
        result["work" if proves else "run"][name] = sum(launch[column] for launch in launches if launch[0] == size)
    print(json.dumps(result, indent=1))
    return job.returncode


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
