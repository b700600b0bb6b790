"""Draw one frame after another, repainting only what has moved."""

from collections.abc import Sequence
from functools import lru_cache

from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.transforms import Bbox

from relkit.views import style
from relkit.views.plots.layout import Frame, Layout
from relkit.views.plots.panels import Panel
from relkit.views.plots.pen import DPI, Pen, rectangles
from relkit.views.plots.png import Encoder


class _Canvas:
    """Keeps the axes and legends of the last frame as pixels, and paints new data over them."""

    def __init__(self, size: tuple[int, int]) -> None:
        self._renderer = RendererAgg(*size, DPI)
        self._encode = Encoder(*size)
        self._frames: list[Frame] = []

    def paint(self, layout: Layout, data: bool) -> bytes:
        pen = Pen(self._renderer)
        if layout.frames == self._frames:
            self._renderer.restore_region(self._backdrop)
        else:
            pen.fill(rectangles(0, 0, *layout.size), style.PAPER)
            layout.paint_backdrop(pen)
            self._backdrop: object = self._renderer.copy_from_bbox(Bbox([(0, 0), layout.size]))
            self._frames = layout.frames
        if data:
            layout.paint_data(pen)
        return self._encode(self._renderer.buffer_rgba())


@lru_cache(maxsize=4)
def _canvas(screen: "Screen", size: tuple[int, int]) -> _Canvas:
    """Only the screens in use keep their megabytes: each run of a cell leaves one behind."""
    return _Canvas(size)


class Screen:
    """The frames of one explorer."""

    def __init__(self) -> None:
        self.layout: Layout | None = None

    def show(self, panels: Sequence[Panel]) -> bytes:
        """The panels as a PNG, on the axes of the last frame as far as they still serve."""
        layout = Layout(panels, self.layout)
        picture = _canvas(self, layout.size).paint(layout, data=True)
        self.layout = layout
        return picture

    def blank(self) -> bytes:
        """The last frame without its data; nothing if there has been no frame."""
        if self.layout is None:
            return b""
        return _canvas(self, self.layout.size).paint(self.layout, data=False)
