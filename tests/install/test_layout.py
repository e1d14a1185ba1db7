"""The rules of docs/architecture.md on what may touch what."""

import graphlib
import re

from support import ROOT

LAYERS = ["src", "kernels", "host"]


def sources():
    return [path for layer in LAYERS for path in (ROOT / layer).rglob("*") if path.suffix in {".cpp", ".hpp", ".cu"}]


def included_folders():
    graph = {}
    for path in sources():
        folder = path.parent.relative_to(ROOT)
        for name in re.findall(r'#include "(.+)"', path.read_text()):
            header = ROOT / name if (ROOT / name).exists() else ROOT / "src" / name
            assert header.exists(), (path, name)
            graph.setdefault(folder, set()).add(header.parent.relative_to(ROOT))
    return {folder: others - {folder} for folder, others in graph.items()}


def test_folders_include_one_way():
    graph = included_folders()
    assert len(list(graphlib.TopologicalSorter(graph).static_order())) > 10  # it raises on a circle
    for folder, others in graph.items():
        assert all(LAYERS.index(other.parts[0]) <= LAYERS.index(folder.parts[0]) for other in others), folder


def test_only_the_program_prints():
    for path in sources():
        if "cli" not in path.relative_to(ROOT).parts:
            assert not re.search(r"\b(stdout|stderr|std::cout|std::cerr|fmt::print|printf)\b", path.read_text()), path
