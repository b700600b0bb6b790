"""Lines, areas, markers and text on any Matplotlib renderer.

Matplotlib's axes and legends spend most of a frame on layout that a slider does not change, so
plots go straight to the renderer. Positions are screen pixels from the bottom left corner.
"""

from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_rgba
from matplotlib.font_manager import FontProperties
from matplotlib.markers import MarkerStyle
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Bbox
from numpy.typing import ArrayLike

from relkit.views import style

DPI = 100
_POINTS = 72 / DPI  # in one pixel
TEXT = 13.0  # the usual size of type

Box = tuple[float, float, float, float]  # left, bottom, right, top


@cache
def _font(size: float, bold: bool) -> FontProperties:
    weight = "bold" if bold else "normal"
    return FontProperties(family=style.FONT, style="normal", weight=weight, size=size * _POINTS)


@lru_cache(maxsize=4096)
def text_width(text: str, size: float = TEXT, bold: bool = False) -> float:
    """How many pixels wide one line of text is."""
    ruler = RendererAgg(1, 1, DPI)
    return ruler.get_text_width_height_descent(text, _font(size, bold), False)[0] if text else 0


def wrap(text: str, room: float, size: float = TEXT, bold: bool = False) -> list[str]:
    """Break text between words into lines at most `room` pixels wide, where that can be done."""
    if "\n" not in text and text_width(text, size, bold) <= room:
        return [text] if text else []
    lines: list[str] = []
    for word in text.split():
        if lines and text_width(f"{lines[-1]} {word}", size, bold) <= room:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


@lru_cache(maxsize=1024)
def _stamp(text: str, size: float, bold: bool, colour: str, scale: float) -> np.ndarray:
    """Text as a small image, bottom row first, with the baseline half its size from the bottom."""
    width, height = 1.05 * text_width(text, size, bold) + 4, 2 * size
    renderer = RendererAgg(round(width * scale), round(height * scale), DPI * scale)
    ink = renderer.new_gc()
    ink.set_foreground(colour)
    baseline = renderer.height - round(size * scale / 2)
    renderer.draw_text(ink, 1, baseline, text, _font(size, bold), 0)
    return np.asarray(renderer.buffer_rgba())[::-1].copy()


@cache
def _marker(shape: str) -> Path:
    marker = MarkerStyle(shape)
    return marker.get_path().transformed(marker.get_transform())


def rectangles(left: ArrayLike, bottom: ArrayLike, right: ArrayLike, top: ArrayLike) -> Path:
    """Any number of rectangles as one path, to be filled in one stroke."""
    x0, y0, x1, y1 = np.broadcast_arrays(left, bottom, right, top)
    corners = np.stack([x0, y0, x1, y0, x1, y1, x0, y1, x0, y0], axis=-1).reshape(-1, 2)
    codes = [Path.MOVETO, Path.LINETO, Path.LINETO, Path.LINETO, Path.CLOSEPOLY]
    return Path(corners, np.tile(codes, len(corners) // 5))


class Pen:
    """Draws on a renderer, within the box given to `clip` if there is one."""

    def __init__(self, renderer: Any) -> None:
        self._renderer = renderer
        self._scale = renderer.points_to_pixels(_POINTS)
        self._transform = Affine2D().scale(self._scale)
        self._clip: Bbox | None = None

    def clip(self, box: Box | None) -> None:
        self._clip = None if box is None else Bbox(np.reshape(box, (2, 2)) * self._scale)

    def _ink(self, colour: str, width: float) -> Any:
        ink = self._renderer.new_gc()
        ink.set_foreground(to_rgba(colour), isRGBA=True)
        ink.set_linewidth(width * _POINTS)
        ink.set_clip_rectangle(self._clip)
        return ink

    def line(
        self, x: ArrayLike, y: ArrayLike, colour: str, width: float, dashes: Sequence[float] = ()
    ) -> None:
        """Join the points, leaving a gap at each NaN."""
        ink = self._ink(colour, width)
        if dashes:
            ink.set_dashes(0, [length * _POINTS for length in dashes])
        self._renderer.draw_path(ink, Path(np.column_stack([x, y])), self._transform)

    def fill(self, path: Path, colour: str, opacity: float = 1, hatch: str | None = None) -> None:
        ink = self._ink(colour, 0)
        if hatch:
            ink.set_hatch(hatch)
            ink.set_hatch_color(to_rgba(style.PAPER))
        self._renderer.draw_path(ink, path, self._transform, to_rgba(colour, opacity))

    def dots(self, x: ArrayLike, y: ArrayLike, colour: str, shape: str, size: float) -> None:
        self._renderer.draw_markers(
            self._ink(style.PAPER, 1),
            _marker(shape),
            Affine2D().scale(size * self._scale),
            Path(np.column_stack([x, y])),
            self._transform,
            to_rgba(colour),
        )

    def text(
        self,
        x: float,
        y: float,
        text: str,
        align: float = 0,
        *,
        size: float = TEXT,
        bold: bool = False,
        colour: str = style.INK,
        upright: bool = False,
    ) -> None:
        """One line of plain text on a baseline through (x, y); `align` 0, 0.5 or 1 anchors it."""
        if not text.strip():
            return
        shift = align * text_width(text, size, bold)
        x, y = (x, y - shift) if upright else (x - shift, y)
        x, y = x * self._scale, y * self._scale
        renderer, ink = self._renderer, self._ink(colour, 0)
        if isinstance(renderer, RendererAgg):  # copying pixels beats shaping the glyphs again
            stamp, drop = _stamp(text, size, bold, colour, self._scale), size * self._scale / 2
            if upright:
                stamp = np.ascontiguousarray(np.rot90(stamp, -1))
                renderer.draw_image(ink, round(x + drop) - stamp.shape[1], round(y) - 1, stamp)
            else:
                renderer.draw_image(ink, round(x) - 1, round(y) - round(drop), stamp)
        else:
            y = renderer.get_canvas_width_height()[1] - y if renderer.flipy() else y
            renderer.draw_text(ink, x, y, text, _font(size, bold), 90 if upright else 0)
