"""Plots, judged by their pixels."""

import base64
import io
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pytest
from matplotlib.colors import to_rgb
from PIL import Image

import relkit as rk
from relkit.views import style
from relkit.views.plots.layout import Layout
from relkit.views.plots.scales import settle, ticks
from relkit.views.plots.screen import Screen

X = np.linspace(0, 10, 50)


def pixels(png):
    return np.asarray(Image.open(io.BytesIO(png)).convert("RGB")).astype(int)


def inked(plot, colour=0):
    """Where a colour lies between the first panel's axes, as shares (x, y) of their lengths."""
    image, (left, bottom, right, top) = (
        pixels(Screen().show(plot.panels)),
        Layout(plot.panels)._boxes[0],
    )
    inside = image[::-1][bottom:top, left:right]
    y, x = np.nonzero(abs(inside - 255 * np.array(to_rgb(style.COLOURS[colour]))).max(axis=2) < 25)
    return (x + 0.5) / (right - left), (y + 0.5) / (top - bottom)


def labels(plot, axis):
    return ticks(settle(plot.panels[0], axis), 7)[1]


def test_a_curve_lies_where_its_numbers_say():
    x, y = inked(rk.plot(X, {"square": X**2}, ylim=(0, 100)))
    assert np.ptp(x) > 0.99 and abs(y - x**2).max() < 0.01


def test_logarithmic_axes():
    t = np.geomspace(1, 1000, 40)
    x, y = inked(rk.plot(t, {"line": 1 / t}, logx=True, logy=True, ylim=(1e-3, 1)))
    assert np.ptp(x) > 0.99 and abs(x + y - 1).max() < 0.01


def test_steps_hold_their_value_until_the_next_point():
    x, y = inked(rk.plot([0, 1, 2], steps={"s": [0.2, 0.8, 0.8]}, ylim=(0, 1)))
    assert abs(y[x < 0.49] - 0.2).max() < 0.01 and abs(y[x > 0.51] - 0.8).max() < 0.01


def test_gaps_and_infinities_are_left_out():
    x, _ = inked(rk.plot(X, {"h": np.where(X < 3, np.inf, np.where(X > 7, np.nan, 1))}))
    assert 0.29 < x.min() < x.max() < 0.71


def test_grouped_bars_stand_side_by_side_and_disjoint_ones_do_not():
    grouped = rk.plot(["only"], bars={"a": [0.3], "b": [0.6]}, ylim=(0, 1))
    (xa, ya), (xb, yb) = inked(grouped, 0), inked(grouped, 1)
    assert xa.max() < xb.min() and (ya.max(), yb.max()) == pytest.approx((0.3, 0.6), abs=0.01)
    x, _ = inked(rk.plot([0, 1], bars={"a": [1, 0], "b": [0, 1]}))
    assert x.mean() == pytest.approx(0.25, abs=0.01)


def test_curves_differ_by_more_than_colour():
    plot = rk.plot(X, {"first": 0.3, "second": 0.6}, ylim=(0, 1))
    solid, dashed = (len(np.unique(inked(plot, colour)[0])) for colour in (0, 1))
    assert dashed < 0.8 * solid


def test_a_long_legend_stays_outside_the_axes():
    curves = {f"a rather long label, number {i}": np.nan for i in range(12)}
    plot = rk.plot(X, curves, title="A title " * 20)
    assert not any(inked(plot, colour)[0].size for colour in range(6))


def test_a_note_is_centred_on_its_point_and_stays_out_of_the_legend():
    plain, noted = (
        rk.plot(X, {"": 0}, ylim=(0, 1), notes=notes) for notes in ({}, {"HHH": (2.5, 0.75)})
    )
    before, after = (pixels(Screen().show(plot.panels))[::-1] for plot in (plain, noted))
    y, x = np.nonzero((before != after).any(axis=2))
    left, bottom, right, top = Layout(noted.panels)._boxes[0]
    centre = (left + 0.25 * (right - left), bottom + 0.75 * (top - bottom))
    assert (x.mean(), y.mean()) == pytest.approx(centre, abs=2.5)


def test_ticks():
    assert labels(rk.plot(range(1, 4), {"n": [0, 1, 2]}), "x") == ("1", "2", "3")
    assert labels(rk.plot(range(1, 4), {"n": [0, 1, 2]}), "y") == ("0", "1", "2")
    assert labels(rk.plot(X, {"A": 1}, ylim=(0.9999, 1)), "y")[:2] == ("0.99990", "0.99992")
    assert labels(rk.plot(X, {"Q": 1}, ylim=(1e-9, 1e-6), logy=True), "y")[0] == "10⁻⁹"


@pytest.mark.parametrize("log", [False, True])
@pytest.mark.parametrize("y", [0, 1, -3, np.nan, 1e-310, 1e200 * X, 1 - 1e-15 * X, 1e-320 * X, []])
def test_awkward_data_still_draw(y, log):
    x = X if np.size(y) else []
    plot = rk.plot(x, {"y": y}, bars={"b": y}, bands={"c": (0, y)}, logy=log, ylim=(None, None))
    assert pixels(Screen().show(plot.panels)).min() < 100


def test_the_stored_output_has_an_opaque_picture_and_a_description():
    plot = rk.plot(X, {"pair": X}, xlabel="Time (h)", ylabel="R(t)") | rk.plot(
        X, {"": X}, alt="Up."
    )
    data, metadata = plot._repr_mimebundle_()
    alt = "R(t) against Time (h). Shown: pair. Beside it: Up."
    assert data["text/plain"] == f"<Plot: {alt}>" and metadata["image/png"]["alt"] == alt
    image = Image.open(io.BytesIO(base64.b64decode(data["image/png"])))
    assert image.convert("RGBA").getpixel((0, 0)) == (255, 255, 255, 255)


@pytest.mark.parametrize("suffix", ["png", "svg", "pdf"])
def test_saving_keeps_text_as_text(tmp_path, suffix):
    label = r"$\nonsense{$ <b>&"
    path = tmp_path / f"plot.{suffix}"
    with matplotlib.rc_context({"svg.fonttype": "none"}):
        rk.plot(X, {label: X}, xlabel=label, ylabel=label, title=label).save(path)
    assert path.stat().st_size > 1000
    if suffix == "svg":
        assert list(ElementTree.parse(path).getroot().itertext()).count(label) == 4


def test_a_plot_keeps_its_own_copy_of_the_data():
    y = X.copy()
    plot = rk.plot(X, {"y": y})
    before = Screen().show(plot.panels)
    y[:] = 0
    assert Screen().show(plot.panels) == before


def test_a_frame_does_not_depend_on_the_frames_before():
    fixed = {"xlim": (0, 10), "ylim": (0, 10)}
    screen = Screen()
    for plot in [
        rk.plot(X, {"a": X}, **fixed),
        rk.plot(X, {"a": X / 2}, **fixed),
        rk.plot(X, {"renamed": X / 2, "new": 3}, **fixed),
        rk.plot(X, bars={"renamed": X}, xlabel="Other", **fixed),
        rk.plot(X, {"a": X}, **fixed) | rk.plot(X, {"b": X}, **fixed),
    ]:
        assert screen.show(plot.panels) == Screen().show(plot.panels)


def test_axes_move_only_when_the_data_would_be_lost():
    screen = Screen()

    def top(height):
        screen.show(rk.plot(X, {"y": height * X}).panels)
        return screen.layout.frames[0].up.high

    first = top(1)
    assert top(0.5) == top(0.1) == top(0) == first
    grown = top(1.5)
    assert grown >= 15 and top(1.6) == top(1) == grown
    assert 0.01 <= top(0.001) < 0.02


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: rk.plot(X, X), "dictionary"),
        (lambda: rk.plot({"y": X}), "x first"),
        (lambda: rk.plot(X), "nothing to plot"),
        (lambda: rk.plot(X, {"y": [1, 2]}), "'y'.* 2 values, but its x has 50"),
        (lambda: rk.plot(X, {"y": "high"}), "must be numbers"),
        (lambda: rk.plot(None, {"y": X}), "no x"),
        (lambda: rk.plot(X, points={"p": 3}), "pair"),
        (lambda: rk.plot(X, {"y": X}, ylim=(1, 0)), "ylim"),
        (lambda: rk.plot(X, {"y": X}, ylim=(0, 1), logy=True), "above 0"),
        (lambda: rk.plot(X, {"y": X}).save("plot.txt"), r"\.png"),
    ],
)
def test_bad_input_is_named(call, words):
    with pytest.raises((TypeError, ValueError), match=words):
        call()
