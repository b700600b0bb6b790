"""Draw one frame after another, repainting only what has moved."""

from collections.abc import Sequence

from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.transforms import Bbox

from relkit.views import style
from relkit.views.plots.layout import Layout
from relkit.views.plots.panels import Panel
from relkit.views.plots.pen import DPI, Pen, rectangles
from relkit.views.plots.png import Encoder


class Screen:
    """Keeps the axes and legends of the last frame as pixels, and paints new data over them."""

    def __init__(self) -> None:
        self.layout: Layout | None = None

    def show(self, panels: Sequence[Panel]) -> bytes:
        """The panels as a PNG, on the axes of the last frame as far as they still serve."""
        before, layout = self.layout, Layout(panels, self.layout)
        self.layout = None  # if painting fails, the next frame starts afresh
        if before is None or before.size != layout.size:
            self._renderer = RendererAgg(*layout.size, DPI)
            self._pen = Pen(self._renderer)
            self._encode = Encoder(*layout.size)
        if before and (before.size, before.frames) == (layout.size, layout.frames):
            self._renderer.restore_region(self._backdrop)
        else:
            self._pen.fill(rectangles(0, 0, *layout.size), style.PAPER)
            layout.paint_backdrop(self._pen)
            self._backdrop: object = self._renderer.copy_from_bbox(Bbox([(0, 0), layout.size]))
        layout.paint_data(self._pen)
        self.layout = layout
        return self._encode(self._renderer.buffer_rgba())

    def blank(self) -> bytes:
        """The last frame without its data; nothing if there has been no frame."""
        if self.layout is None:
            return b""
        self._renderer.restore_region(self._backdrop)
        return self._encode(self._renderer.buffer_rgba())
