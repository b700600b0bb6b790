"""Paint the data of a panel, and the samples that stand for them in its legend."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.path import Path

from relkit.views import style
from relkit.views.plots.panels import Mark, Panel
from relkit.views.plots.pen import Box, Pen, rectangles
from relkit.views.plots.png import BAND_OPACITY
from relkit.views.plots.scales import Scale, bar_pitch

SAMPLE = 28  # the width of a sample in the legend
_BACK_TO_FRONT = ("bands", "bars", "hlines", "vlines", "steps", "curves", "points", "notes")


class Look(NamedTuple):
    """How a mark is drawn. A `pattern` picks its dashes, marker or hatching."""

    kind: str
    label: str
    colour: str
    pattern: int
    counted: bool  # a curve over a few whole numbers, which has a marker at each


def looks(panels: Sequence[Panel]) -> list[tuple[Look, ...]]:
    """A look for each mark of each panel. A label keeps its colour wherever it appears."""
    known: dict[str, int] = {}
    result = []
    for panel in panels:
        numbers: dict[str, int] = {}
        for mark in panel.marks:
            if mark.label and mark.label in known and known[mark.label] not in numbers.values():
                numbers[mark.label] = known[mark.label]
        row: list[Look] = []
        for mark in panel.marks:
            if mark.kind == "notes":
                row.append(Look(mark.kind, "", style.INK, 0, False))
                continue
            if mark.kind in ("hlines", "vlines"):
                colour, pattern = style.MUTED, sum(look.kind.endswith("lines") for look in row)
            else:
                free = min(set(range(len(numbers) + 1)) - set(numbers.values()))
                pattern = numbers.setdefault(mark.label, free)
                colour = style.COLOURS[pattern % len(style.COLOURS)]
                if mark.kind in ("bars", "bands"):
                    pattern = sum(look.kind == mark.kind for look in row)
            counted = mark.kind == "curves" and mark.x.dtype.kind == "i" and len(mark.x) <= 30
            row.append(Look(mark.kind, mark.label, colour, pattern, counted or len(mark.x) == 1))
        known = numbers | known
        result.append(tuple(row))
    return result


def _line(pen: Pen, look: Look, x: np.ndarray, y: np.ndarray) -> None:
    guide = look.kind.endswith("lines")
    dashes = style.GUIDE_DASHES if guide else style.DASHES
    pen.line(x, y, look.colour, 1.3 if guide else 2.4, dashes[look.pattern % len(dashes)])


def _dots(pen: Pen, look: Look, x: np.ndarray, y: np.ndarray) -> None:
    size = 11 if look.kind == "points" and len(x) <= 10 else 8
    pen.dots(x, y, look.colour, style.MARKERS[look.pattern % len(style.MARKERS)], size)


def _area(pen: Pen, look: Look, path: Path) -> None:
    opacity = BAND_OPACITY if look.kind == "bands" else 1
    pen.fill(path, look.colour, opacity, style.HATCHES[look.pattern % len(style.HATCHES)])


def paint_sample(pen: Pen, look: Look, x: float, y: float) -> None:
    """The legend's sample of a look, starting at x and centred on y."""
    if look.kind in ("bars", "bands"):
        _area(pen, look, rectangles(x, y - 6, x + SAMPLE, y + 6))
    elif look.kind == "vlines":
        _line(pen, look, np.full(2, x + SAMPLE - 6), np.array([y - 8, y + 8]))
    elif look.kind != "points":
        _line(pen, look, np.array([x, x + SAMPLE]), np.full(2, y))
    if look.kind == "points" or (look.kind == "curves" and look.counted):
        _dots(pen, look, np.array([x + SAMPLE / 2]), np.array([y]))


def _bar_sides(panel: Panel, mark: Mark) -> tuple[np.ndarray, np.ndarray]:
    """Series stand side by side, unless no two of them ever have a bar in the same place."""
    series = [other for other in panel.marks if other.kind == "bars"]
    places = np.concatenate([other.x[abs(other.y) > 0] for other in series])
    width = 0.8 * bar_pitch(panel.marks)
    left = mark.x - width / 2
    if len(np.unique(places)) < len(places):
        width /= len(series)
        left = left + width * [other is mark for other in series].index(True)
    return left, left + width


def _band(x: np.ndarray, y: np.ndarray) -> Path:
    """The outline of each stretch where the band has both its edges."""
    known = np.flatnonzero(~np.isnan(x + y[0] + y[1]))
    outlines = [
        Path(np.column_stack([np.r_[x[i], x[i][::-1]], np.r_[y[0, i], y[1, i][::-1]]]))
        for i in np.split(known, np.flatnonzero(np.diff(known) > 1) + 1)
    ]
    return outlines[0] if len(outlines) == 1 else Path.make_compound_path(*outlines)


def paint_marks(
    pen: Pen, panel: Panel, row: Sequence[Look], across: Scale, up: Scale, box: Box
) -> None:
    """Paint a panel's marks, each in its look from `row`, into the box between the axes."""
    left, bottom, right, top = box
    # A curve that runs along an edge keeps its full thickness.
    clip = (left, bottom - 1, right + 1, top + 2)
    pen.clip(clip)
    pairs = zip(panel.marks, row, strict=True)
    for mark, look in sorted(pairs, key=lambda pair: _BACK_TO_FRONT.index(pair[0].kind)):
        x, y = across.place(mark.x, left, right), up.place(mark.y, bottom, top)
        if mark.kind == "bands":
            _area(pen, look, _band(x, y))
        elif mark.kind == "bars":
            keep = ~np.isnan(x + y)
            x0, x1 = (across.place(side[keep], left, right) for side in _bar_sides(panel, mark))
            base = up.place(np.zeros(1), bottom, top).clip(bottom, top)
            _area(pen, look, rectangles(x0, base, x1, y[keep].clip(bottom, top + 2)))
        elif mark.kind == "notes":
            pen.clip(None)  # a note near an edge is written whole
            lines = mark.label.splitlines()
            for at, level in zip(x, y):
                if left <= at <= right and bottom <= level <= top:
                    for i, line in enumerate(lines):
                        pen.text(at, level + 8 * len(lines) - 16 * i - 13, line, 0.5)
        elif mark.kind == "hlines":
            for level in y:
                if any(other.kind == "bars" for other in row):  # grey is lost against a bar
                    pen.line([left, right], [level, level], style.PAPER, 2.5)
                _line(pen, look, np.array([left, right]), np.full(2, level))
        elif mark.kind == "vlines":
            for place in x:
                _line(pen, look, np.full(2, place), np.array([bottom, top]))
        else:
            for scale, values in ((across, mark.x), (up, mark.y)):
                if scale.axis.log:
                    y[values <= 0] = np.nan
            if mark.kind == "steps":
                _line(pen, look, x.repeat(2)[1:], y.repeat(2)[:-1])
            elif mark.kind == "curves":
                _line(pen, look, x, y)
            if mark.kind == "points" or look.counted:
                seen = (x > left - 1) & (x < right + 1) & (y > bottom - 1) & (y < top + 1)
                pen.clip(None)  # a marker on an edge is drawn whole
                _dots(pen, look, x[seen], y[seen])
                pen.clip(clip)
    pen.clip(None)
