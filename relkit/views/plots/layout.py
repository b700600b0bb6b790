"""Arrange panels on the page, and paint all but their data: axes, titles and legends."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from relkit.views import style
from relkit.views.plots.marks import SAMPLE, Look, looks, paint_marks, paint_sample
from relkit.views.plots.panels import Panel
from relkit.views.plots.pen import Box, Pen, rectangles, text_width, wrap
from relkit.views.plots.scales import Scale, settle, ticks

_HEIGHT = 250  # between the axes
_LINE = 18  # from one line of text to the next
_SMALL, _TITLE = 12.0, 14.0  # sizes of type


class Frame(NamedTuple):
    """All of a panel that stays put while its data move."""

    across: Scale
    up: Scale
    title: str
    looks: tuple[Look, ...]


def _y_label(up: Scale) -> list[str]:
    return wrap(up.axis.label, _HEIGHT + 20)


@lru_cache(maxsize=256)
def _left_margin(up: Scale) -> int:
    widest = max((text_width(label, _SMALL) for label in ticks(up, 7)[1]), default=0)
    return round(max(widest, 28) + _LINE * len(_y_label(up)) + 22)


@lru_cache(maxsize=256)
def _x_ticks(across: Scale, room: float) -> tuple[np.ndarray, list[list[str]], bool]:
    """Ticks, the lines of each one's label, and whether the labels must stand upright to fit."""
    if names := across.axis.categories:
        pitch = room / (across.high - across.low)
        lines = [wrap(name, pitch - 6, _SMALL) for name in names]
        if all(text_width(line, _SMALL) <= pitch - 3 for label in lines for line in label):
            return np.arange(len(names)), lines, False
        shown = np.arange(0, len(names), 1 + int(13 / pitch))
        return shown, [[" ".join(names[i].split())] for i in shown], True
    for most in range(12 if across.whole else 8, 1, -1):
        values, labels = ticks(across, most)
        widest = max((text_width(label, _SMALL) for label in labels), default=0)
        if (np.diff(across.place(values, 0, room)) > widest + 14).all():
            break
    return values, [[label] for label in labels], False


def x_axis_depth(across: Scale, room: float) -> int:
    """How much room the ticks and label of a horizontal axis need beneath it."""
    _, labels, upright = _x_ticks(across, room)
    depth = 15.0 * max(map(len, labels), default=1)
    if upright:
        depth = max(text_width(label[0], _SMALL) for label in labels) + 4
    return round(depth + 16 + _LINE * len(wrap(across.axis.label, room)))


def paint_x_axis(pen: Pen, across: Scale, box: Box) -> None:
    """Paint the horizontal axis under a box, and its grid lines within it."""
    left, bottom, right, top = box
    values, labels, upright = _x_ticks(across, right - left)
    places = across.place(values, left, right).round()
    if not across.axis.categories:
        pen.fill(rectangles(places, bottom, places + 1, top), style.GRID)
    pen.fill(rectangles(places, bottom - 5, places + 1, bottom), style.MUTED)
    pen.fill(rectangles(left, bottom - 1, right + 1, bottom), style.MUTED)
    for x, label in zip(places, labels, strict=True):
        for i, line in enumerate(label):
            if upright:
                pen.text(x + 4, bottom - 9, line, 1, size=_SMALL, upright=True)
            else:
                pen.text(x, bottom - 19 - 15 * i, line, 0.5, size=_SMALL)
    foot = bottom - x_axis_depth(across, right - left) + 10
    for i, line in enumerate(reversed(wrap(across.axis.label, right - left))):
        pen.text((left + right) / 2, foot + _LINE * i, line, 0.5)


def _paint_y_axis(pen: Pen, up: Scale, box: Box) -> None:
    left, bottom, right, top = box
    values, labels = ticks(up, 7)
    places = up.place(values, bottom, top).round()
    pen.fill(rectangles(left, places - 1, right, places), style.GRID)
    for y, label in zip(places, labels, strict=True):
        pen.text(left - 8, y - 5, label, 1, size=_SMALL)
    for i, line in enumerate(_y_label(up), 1):
        pen.text(
            left - _left_margin(up) + 2 + _LINE * i, (bottom + top) / 2, line, 0.5, upright=True
        )


def _heading(frame: Frame, room: float) -> tuple[list[str], list[tuple[float, int, str, str]]]:
    """The lines of the title, and of the legend as (x, row, text, label whose sample precedes)."""
    entries = []
    x, row = 0.0, 0
    for label in dict.fromkeys(look.label for look in frame.looks if look.label.strip()):
        lines = wrap(label, room - SAMPLE - 6)
        width = SAMPLE + 6 + max(map(text_width, lines))
        if x and (x + width > room or len(lines) > 1):
            x, row = 0, row + 1
        entries += [(x, row + i, line, "" if i else label) for i, line in enumerate(lines)]
        x, row = x + width + 16, row + len(lines) - 1
    return wrap(frame.title, room, _TITLE, True), entries


class Layout:
    """Where everything goes. Given the layout `before`, it moves as little as it can."""

    def __init__(self, panels: Sequence[Panel], before: "Layout | None" = None) -> None:
        if before and len(before.frames) != len(panels):
            before = None
        self.panels = panels
        self.frames: list[Frame] = []
        for i, (panel, row) in enumerate(zip(panels, looks(panels), strict=True)):
            across, up = before.frames[i][:2] if before else (None, None)
            scales = settle(panel, "x", across), settle(panel, "y", up)
            self.frames.append(Frame(*scales, panel.title, row))

        pitch = {1: 680, 2: 450}.get(len(panels), 340)
        sides = [
            (i * pitch + _left_margin(frame.up), (i + 1) * pitch - 26)
            for i, frame in enumerate(self.frames)
        ]
        self._headings = []
        self._rows: int = before._rows if before else 0
        bottom = 0
        for frame, (left, right) in zip(self.frames, sides, strict=True):
            title, legend = _heading(frame, right - left + 18)
            self._headings.append((title, legend))
            self._rows = max(self._rows, len(title) + (legend[-1][1] + 1 if legend else 0))
            bottom = max(bottom, x_axis_depth(frame.across, right - left))
        self._boxes = [(left, bottom, right, bottom + _HEIGHT) for left, right in sides]
        self.size = (pitch * len(panels), bottom + _HEIGHT + 20 * self._rows + 18)

    def paint_backdrop(self, pen: Pen) -> None:
        for frame, box, (title, legend) in zip(
            self.frames, self._boxes, self._headings, strict=True
        ):
            _paint_y_axis(pen, frame.up, box)
            paint_x_axis(pen, frame.across, box)
            left, y = box[0], self.size[1] - 21
            for i, line in enumerate(title):
                pen.text(left, y - 20 * i, line, size=_TITLE, bold=True)
            for x, row, text, label in legend:
                baseline = y - 20 * (len(title) + row)
                pen.text(left + x + SAMPLE + 6, baseline, text)
                for look in sorted(frame.looks, key=lambda look: look.kind != "bands"):
                    if label and look.label == label:
                        paint_sample(pen, look, left + x, baseline + 5)

    def paint_data(self, pen: Pen) -> None:
        for panel, frame, box in zip(self.panels, self.frames, self._boxes, strict=True):
            paint_marks(pen, panel, frame.looks, frame.across, frame.up, box)

    def paint(self, pen: Pen) -> None:
        self.paint_backdrop(pen)
        self.paint_data(pen)
