"""A stored output must not depend on the speed of the machine that runs the notebook."""

from course_files import LESSONS, SOLUTIONS, cells, each, read
from nbformat.v4 import new_code_cell

from tools.refresh import execute

SIMULATING = [
    path
    for path in LESSONS + SOLUTIONS
    if any("simulate(" in cell.source for cell in cells(path, "code"))
]
SLOWEST_MACHINE = """
from relkit.views import progress
assert progress._PATIENCE > 0
progress._PATIENCE = 0
"""


@each(SIMULATING)
def test_no_simulation_is_long_enough_to_show_progress(path, tmp_path):
    notebook = read(path)
    notebook.cells.insert(0, new_code_cell(SLOWEST_MACHINE))
    execute(notebook, tmp_path)
    for cell in notebook.cells:
        # A finished progress line leaves an empty display, which nbval would meet only sometimes.
        wiped = [output for output in cell.get("outputs", []) if output.get("data") == {}]
        assert not wiped, f"simulate fewer runs or a shorter horizon in:\n{cell.source}"
