"""After Run All, every slider of every lesson goes to both ends and changes its own plot."""

import re
from pathlib import Path

import pytest
from course_files import LESSONS, each, explorer_cells, read
from nbclient.exceptions import CellExecutionError
from nbformat.v4 import new_code_cell, new_notebook

from tools.refresh import execute

PROBE = Path(__file__).with_name("slider_probe.py")


def complaints(notebook, explorers, folder):
    probe = f"import runpy; runpy.run_path({str(PROBE)!r})['check_all']({explorers})"
    notebook.cells.append(new_code_cell(probe))
    try:
        execute(notebook, folder)
    except CellExecutionError as error:
        return re.sub(r"\x1b\[[\d;]*m", "", str(error))
    # A callback's failure can end up as output instead of an exception.
    return "".join(output.get("text", str(output)) for output in notebook.cells[-1].outputs)


@each(LESSONS)
def test_every_slider_changes_its_plot(path, tmp_path):
    if found := complaints(read(path), len(explorer_cells(path)), tmp_path):
        pytest.fail(found, pytrace=False)


@pytest.mark.parametrize(
    "height, complaint",
    [("1", "the picture is the same at both ends"), ("1 + np.exp(-1 / np.float64(a))", "divide")],
)
def test_an_idle_slider_and_a_warning_are_caught(height, complaint, tmp_path):
    source = f"""import numpy as np, relkit as rk
rk.explore(lambda a: (rk.plot([0, 1], {{"y": [0, {height}]}}), ""), a=rk.slider(0.0, 1.0, 0.5))"""
    found = complaints(new_notebook(cells=[new_code_cell(source)]), 1, tmp_path)
    assert complaint in found.split("Error: " if height == "1" else "Warning: ")[-1]
