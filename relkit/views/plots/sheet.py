"""What plots and timelines have in common: they show in a notebook and save to a file."""

from abc import ABC, abstractmethod
from base64 import b64encode
from collections.abc import Callable
from os import PathLike
from pathlib import Path
from typing import Any

from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import RendererAgg

from relkit.views import style
from relkit.views.plots.pen import DPI, Pen, rectangles
from relkit.views.plots.png import Encoder, shrink

_SHARPNESS = 2  # stored pictures have twice the pixels, for fine screens and print

Painter = Callable[[Pen], None]


class _Painting(Artist):
    def __init__(self, paint: Painter) -> None:
        super().__init__()
        self._paint = paint

    def draw(self, renderer: Any) -> None:
        self._paint(Pen(renderer))


class Sheet(ABC):
    """A picture drawn with a `Pen`. Its `alt` describes it for those who cannot see it."""

    alt: str

    @abstractmethod
    def _compose(self) -> tuple[int, int, Painter]:
        """The width, the height and the function that paints the picture."""

    def save(self, path: str | PathLike[str]) -> None:
        """Write the picture to a .png, .svg or .pdf file."""
        from matplotlib.figure import Figure

        if Path(path).suffix.lower() not in (".png", ".svg", ".pdf"):
            raise ValueError(f"path must end in .png, .svg or .pdf, got {str(path)!r}")
        width, height, paint = self._compose()
        figure = Figure(figsize=(width / DPI, height / DPI))
        figure.add_artist(_Painting(paint))
        figure.savefig(
            Path(path), dpi=DPI * _SHARPNESS, facecolor=style.PAPER, bbox_inches=figure.bbox_inches
        )

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        width, height, paint = self._compose()
        pixels = (width * _SHARPNESS, height * _SHARPNESS)
        renderer = RendererAgg(*pixels, DPI * _SHARPNESS)
        pen = Pen(renderer)
        pen.fill(rectangles(0, 0, width, height), style.PAPER)
        paint(pen)
        png = shrink(Encoder(*pixels)(renderer.buffer_rgba()))
        data = {"text/plain": repr(self), "image/png": b64encode(png).decode()}
        return data, {"image/png": {"width": width, "height": height, "alt": self.alt}}

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self.alt}>"
