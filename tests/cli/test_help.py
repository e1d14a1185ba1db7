"""What a newcomer meets first."""

import re
import shlex
import subprocess

import pytest
from support import CPU, ROOT, run

COMMANDS = re.findall(r"^  ([a-z]+) ", run("--help").stdout.split("Commands:")[1].split("Examples:")[0], re.MULTILINE)


@pytest.mark.parametrize("name", COMMANDS)
def test_help_has_examples_that_use_real_options(name):
    text = run(name, "--help").stdout
    assert text == run("help", name).stdout
    assert not re.search(r":\{|\bTEXT\b|\bA N\b|REQUIRED", text)
    described, examples = text.split("Examples:\n")
    assert max(map(len, described.splitlines())) <= 80
    assert all(line.split()[:2] == ["peaceable", name] for line in examples.splitlines())
    options = set(re.findall(r"--[a-z-]+", described))
    assert set(re.findall(r"--[a-z-]+", examples)) <= options
    manual = run("help", "--man").stdout.replace("\\-", "-")
    assert all(option in manual for option in options)
    assert f"`{name}" in (ROOT / "docs" / "commands.md").read_text()


@pytest.mark.parametrize(
    ("args", "cause"),
    [
        ("serach 17", "did you mean 'search'?"),
        ("help tabel", "did you mean 'table'?"),
        ("search 0", "a search takes 1 to 1024"),
        ("search 5000", "a search takes 1 to 1024"),
        ("search 0 --board stripes", "stripes takes 1 to 256"),
        ("sweep 0..5 --out x", "1 to 1024"),
        ("prove 0", "31"),
        ("construct argyle 0", "4096"),
        ("construct argile 9", "use plaid"),
        ("search 9 --out x.png", "looks like a file"),
        ("sweep 9 --out x.json", "looks like a file"),
        ("construct argyle 9 --out x.SVG", "looks like a file"),
        ("merge records --out x.json", "looks like a file"),
        ("prove 9 --out x.json", "looks like a file"),
        ("prove 9 --count --save x.json", "looks like a file"),
        ("table --columns n,colour", "unknown column 'colour'"),
        ("table --compact", "--format latex"),
    ],
)
def test_a_slip_is_explained(args, cause, tmp_path):
    assert cause in run(*args.split(), status=2, cwd=tmp_path).stderr
    assert not list(tmp_path.iterdir())


def test_a_folder_may_still_have_such_a_name(tmp_path):
    run("search", 9, "--restarts", 10, *CPU, "--out", "x.json/", cwd=tmp_path)
    run("search", 11, "--restarts", 10, *CPU, "--out", "x.json", cwd=tmp_path)
    assert len(list(tmp_path.glob("x.json/*.json"))) == 2


@pytest.mark.parametrize(
    ("line", "offered"),
    [
        ("se", ["search", "serve", "selftest"]),
        ("search 9 --str", ["--strategy"]),
        ("search 9 --strategy a", ["auto", "anneal"]),
        ("table --format b", ["bfile"]),
        ("construct a", ["argyle", "ainley"]),
    ],
)
def test_completion(line, offered):
    script = run("help", "--bash").stdout
    script += f'COMP_WORDS=(peaceable {line}); COMP_CWORD={len(line.split())}; _peaceable; echo "${{COMPREPLY[@]}}"'
    assert subprocess.check_output(["bash", "-c", script], text=True).split() == offered


@pytest.mark.parametrize("page", ["README.md", "docs/start.md"])
def test_the_output_that_the_manual_shows_is_real(page, tmp_path):
    def timeless(text):
        return re.sub(r"[\d.]+ m?s\b| on \w+,", "", text)

    blocks = re.findall(r"```console\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)
    steps = [step.split("\n", 1) for block in blocks for step in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]]
    assert steps
    for line, shown in steps:
        printed = run(*shlex.split(line)[1:], cwd=tmp_path).stdout
        assert all(part in timeless(printed) for part in timeless(shown).split("…\n")), printed
