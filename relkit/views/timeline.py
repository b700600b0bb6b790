"""One simulated history as an up/down timeline."""

import numpy as np

from relkit.simulation import History, Simulation
from relkit.simulation.history import Trace
from relkit.views import style
from relkit.views.plots.layout import paint_x_axis, x_axis_depth
from relkit.views.plots.panels import Axis
from relkit.views.plots.pen import Pen, rectangles, text_width
from relkit.views.plots.scales import Scale
from relkit.views.plots.sheet import Painter, Sheet

_WIDTH, _ROW, _RISE = 820, 42, 22  # pixels: the picture, one row, and from down to up
_MOST_PARTS = 24


def _shortened(name: str) -> str:
    name = " ".join(name.split())
    return name if len(name) <= 28 else f"{name[:17]}…{name[-10:]}"


class Timeline(Sheet):
    """A row for each part and one for the system, whose outages are shaded through all the rows."""

    def __init__(self, history: History) -> None:
        self._history = history
        # Of too many parts, those that went down most often tell the story.
        busiest = sorted(history.parts, key=lambda name: -len(history.parts[name].outages))
        shown = set(busiest[:_MOST_PARTS])
        self._rows = [(name, trace) for name, trace in history.parts.items() if name in shown]
        self._note = ""
        if len(busiest) > _MOST_PARTS:
            self._note = f"Showing the {_MOST_PARTS} of {len(busiest):,} parts with most outages."
        if len(busiest) > 1:
            self._rows.append(("System", history.system))
        self.alt = (
            f"Simulated up and down times from 0 to {history.horizon:g} of "
            f"{', '.join(name for name, _ in self._rows)}. "
            f"System outages: {len(history.system.outages)}. {self._note}"
        ).strip()

    def _compose(self) -> tuple[int, int, Painter]:
        time = Scale(Axis("Time", (None, None), False), 0, self._history.horizon)
        names = [_shortened(name) for name, _ in self._rows]
        left, right = round(max(text_width(name, bold=True) for name in names)) + 66, _WIDTH - 26
        bottom = x_axis_depth(time, right - left)
        top = bottom + _ROW * len(names)

        def shade(pen: Pen, trace: Trace, low: float, high: float, opacity: float) -> None:
            start, end = time.place(trace.outages, left, right).T
            # Even the briefest outage gets a pixel, and many in one pixel are drawn once.
            start, end = np.unique([start.round(), np.maximum(end, start + 1).round()], axis=1)
            pen.fill(rectangles(start, low, end, high), style.DOWN, opacity)

        def paint(pen: Pen) -> None:
            paint_x_axis(pen, time, (left, bottom, right, top))
            shade(pen, self._history.system, bottom, top, 0.15)
            pen.fill(rectangles(left, top + 9, left + 28, top + 21), style.DOWN, 0.15)
            pen.text(left + 34, top + 10, "system down")
            pen.text(right, top + 10, self._note, 1, colour=style.MUTED)
            for i, (name, (_, trace)) in enumerate(zip(names, self._rows), 1):
                low, system = top - _ROW * i + 10, i == len(names)
                shade(pen, trace, low, low + _RISE, 0.55)
                edges = np.concatenate([[0], trace.changes, [trace.horizon]])
                up = (np.arange(len(edges) - 1) + trace.starts_up) % 2
                x, y = time.place(edges, left, right).repeat(2)[1:-1], low + _RISE * up.repeat(2)
                for at in range(0, len(x), 10_000):  # the renderer cannot take a very long path
                    piece = slice(at, at + 10_001)
                    pen.line(x[piece], y[piece], style.INK if system else style.UP, 1.8)
                pen.text(left - 54, low + 6, name, 1, bold=system)
                pen.text(left - 7, low + _RISE - 4, "up", 1, size=11, colour=style.MUTED)
                pen.text(left - 7, low - 3, "down", 1, size=11, colour=style.MUTED)

        return _WIDTH, top + 32, paint


def timeline(history: Simulation | History) -> Timeline:
    """The timeline of a history, or of a simulation's first run.

    >>> import relkit as rk
    >>> pump = rk.Component("pump", mttf=10, mttr=5)
    >>> timeline(rk.simulate(pump, horizon=100, runs=1))
    <Timeline: Simulated up and down times from 0 to 100 of pump. System outages: ...>
    """
    if isinstance(history, Simulation):
        history = history.history()
    if not isinstance(history, History):
        raise TypeError(f"a timeline needs rk.simulate(...) or its history(), got {history!r:.60}")
    return Timeline(history)
