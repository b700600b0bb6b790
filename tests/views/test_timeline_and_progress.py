"""The two views of a simulation."""

import base64
import io
import sys
from itertools import count

import nbformat
import numpy as np
import pytest
from nbclient import NotebookClient
from PIL import Image

import relkit as rk
from relkit import simulation
from relkit.simulation.history import History, Trace
from relkit.views import progress

UNIT = rk.Component("unit", mttf=10, mttr=5)


def shaded(history):
    """The columns of the picture that are tinted as down, below the legend."""
    png = base64.b64decode(rk.draw(history)._repr_mimebundle_()[0]["image/png"])
    image = np.asarray(Image.open(io.BytesIO(png)).convert("RGB")).astype(int)[70:]
    return np.flatnonzero((image[..., 0] - image[..., 2] > 20).any(axis=0))


def lone(starts_up, *changes):
    trace = Trace(starts_up, np.array(changes, float), 100)
    return History(100, trace, {"part": trace})


def test_outages_are_shaded_where_they_happen():
    axis, outage = shaded(lone(False)), shaded(lone(True, 20, 50))
    assert (outage[[0, -1]] - axis[0]) / np.ptp(axis) == pytest.approx([0.2, 0.5], abs=0.005)
    assert not shaded(lone(True)).size


def test_a_simulation_draws_its_first_run(tmp_path):
    sim = rk.simulate(rk.parallel(UNIT.copies(2)), 100, runs=3)
    assert "unit 1, unit 2, System" in repr(rk.draw(sim))
    assert np.array_equal(shaded(sim), shaded(sim.history(0)))
    assert not np.array_equal(shaded(sim), shaded(sim.history(1)))
    rk.draw(sim).save(tmp_path / "timeline.svg")
    assert "<svg" in (tmp_path / "timeline.svg").read_text(encoding="utf-8")


def test_a_crowded_timeline_says_what_it_leaves_out():
    assert "24 of 40 parts" in rk.draw(rk.simulate(rk.series(UNIT.copies(40)), 5, runs=1)).alt


@pytest.mark.parametrize(
    ("runs", "seconds", "shown"), [(999, 1, True), (999, 0, False), (9, 60, False)]
)
def test_progress_shows_in_a_terminal_only_on_a_long_run(monkeypatch, capsys, runs, seconds, shown):
    monkeypatch.setattr(simulation, "_BATCH_ROWS", 500)
    monkeypatch.setattr(progress, "monotonic", count(0, seconds).__next__)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    rk.simulate(UNIT, 100, runs)
    printed = capsys.readouterr().err
    assert ("of 999 runs" in printed and printed.endswith(" \r")) if shown else not printed


def test_progress_in_a_notebook_is_one_line_that_is_wiped():
    cell = nbformat.v4.new_code_cell(
        "import relkit as rk, relkit.views.progress\n"
        "relkit.views.progress._PATIENCE = 0\n"
        "relkit.simulation._BATCH_ROWS = 100\n"
        "sim = rk.simulate(rk.Component('unit', mttf=10, mttr=5), 100, runs=200)"
    )
    NotebookClient(nbformat.v4.new_notebook(cells=[cell])).execute()
    assert [(output.output_type, output.data) for output in cell.outputs] == [("display_data", {})]
