"""Run All for each lesson: its time from starting the kernel, and the kernel's peak memory."""

import json
from pathlib import Path
from subprocess import DEVNULL
from time import perf_counter
from typing import Any

import nbformat
from nbclient import NotebookClient

from benchmarks.measure import seconds, table, verdict

ROOT = Path(__file__).resolve().parent.parent
LESSONS = sorted((ROOT / "lectures").glob("*.ipynb"))


def run_then(lesson: Path, function: str) -> Any:
    """Run a lesson in a new kernel, then call a function of the benchmark there."""
    notebook = nbformat.read(lesson, as_version=4)
    question = f"""
import json, sys
sys.path.insert(0, {str(ROOT)!r})
from benchmarks.in_kernel import {function}
print(json.dumps({function}()))"""
    notebook.cells.append(nbformat.v4.new_code_cell(question))
    client = NotebookClient(notebook, timeout=600, resources={"metadata": {"path": lesson.parent}})
    # Answering `interact`'s output widget can make nbclient miss the kernel's reply.
    client.widget_registry = {}
    client.execute(stderr=DEVNULL)  # the kernel's own log; an error in a cell is still raised
    printed = (out.text for out in notebook.cells[-1].outputs if out.get("name") == "stdout")
    return json.loads("".join(printed).splitlines()[-1])


def main() -> None:
    rows = []
    for lesson in LESSONS:
        start = perf_counter()
        peak = run_then(lesson, "peak_megabytes")
        taken = perf_counter() - start
        rows.append(
            [lesson.stem, seconds(taken), f"{peak:.0f} MB", verdict(taken <= 10 and peak <= 400)]
        )
    print(table(["Lesson", "Run All", "Peak memory", "10 s and 400 MB"], rows))


if __name__ == "__main__":
    main()
