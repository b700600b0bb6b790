"""Choose the range and ticks of an axis, and keep them still while a slider moves."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from matplotlib.ticker import MaxNLocator

from relkit.views.plots.panels import Axis, Mark, Panel

_SLIVER = 0.04  # data squeezed into less of the axis than this are lost from view
_HEADROOM = 0.4  # an axis that must grow takes extra, so that it need not grow again at once
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


class Scale(NamedTuple):
    """An axis with its range settled. On a log axis, `low` and `high` are powers of ten."""

    axis: Axis
    low: float
    high: float
    whole: bool = False

    def place(self, values: np.ndarray, start: float, end: float) -> np.ndarray:
        """Pixel positions on an axis drawn from `start` to `end`."""
        if self.axis.log:
            values = np.log10(np.maximum(values, 5e-324))
        span = self.high - self.low
        # Far-off points are drawn nearer, as the renderer overflows on them.
        values = np.minimum(np.maximum(values, self.low - 1e3 * span), self.high + 1e3 * span)
        return start + (values - self.low) * ((end - start) / span)


def bar_pitch(marks: tuple[Mark, ...]) -> float:
    """The least distance between neighbouring bars."""
    x = np.unique(np.concatenate([mark.x for mark in marks if mark.kind == "bars"]))
    gaps = np.diff(x[~np.isnan(x)])
    return float(gaps.min()) if gaps.size else 1.0


def _extent(panel: Panel, name: str) -> tuple[float, float] | None:
    """The least and greatest value that the axis has to show."""
    rows = [getattr(mark, name).ravel() for mark in panel.marks]
    log = getattr(panel, name).log
    if name == "y" and panel.x.limits != (None, None):
        left, right = panel.x.limits
        left, right = -math.inf if left is None else left, math.inf if right is None else right
        rows = [
            mark.y[..., (mark.x >= left) & (mark.x <= right)].ravel()
            if mark.x.size and mark.y.size
            else mark.y
            for mark in panel.marks
        ]
    bars = [mark for mark in panel.marks if mark.kind == "bars"]
    if bars and name == "x":
        half = bar_pitch(panel.marks) / 2
        rows += [mark.x + side for mark in bars for side in (-half, half)]
    elif bars:
        rows.append(np.zeros(1))
    values = np.concatenate(rows)
    values = np.log10(values[values > 0]) if log else values[~np.isnan(values)]
    return (float(values.min()), float(values.max())) if values.size else None


def _fit(panel: Panel, name: str, low: float, high: float) -> tuple[float, float]:
    """A range that holds the data with a little air."""
    log = getattr(panel, name).log
    if high - low <= 1e-12 * abs(high) or high - low < 1e-300:  # a constant
        spread = 1 if log or abs(high) < 1e-300 else abs(high) / 2
        return (low - spread, high + spread) if log or low < 0 else (0, high + spread)
    if name == "x" and any(len(mark.x) > 1 and mark.kind != "points" for mark in panel.marks):
        return low, high
    air = (high - low) * (0.06 if name == "y" else 0.03)
    if not log and 0 <= low <= (high / 3 if name == "y" else air):
        return 0, high + air
    return low - air, high + air


def settle(panel: Panel, name: str, before: Scale | None = None) -> Scale:
    """The scale of the axis "x" or "y": the one `before`, unless the data would be lost from it."""
    axis: Axis = getattr(panel, name)
    rows = [getattr(m, name) for m in panel.marks if m.kind not in ("hlines", "vlines")]
    whole = bool(rows) and all(row.dtype.kind == "i" for row in rows)
    if name == "y" and whole:  # zeros and ones may be probabilities
        whole = any(abs(row).max(initial=0) > 1 for row in rows)
    if name == "x" and not whole:
        bars = [mark.x for mark in panel.marks if mark.kind == "bars"]
        whole = bool(bars) and all((x == np.round(x)).all() for x in bars)
    if axis.categories:
        return Scale(axis, -0.6, len(axis.categories) - 0.4)
    floor, ceiling = (math.log10(end) if axis.log and end else end for end in axis.limits)
    if floor is not None and ceiling is not None:
        return Scale(axis, floor, ceiling, whole)
    if before and before.axis[1:] != axis[1:]:
        before = None
    extent = _extent(panel, name)
    if extent is None:
        low, high = (before.low, before.high) if before else (0.0, 1.0)
    else:
        least = extent[0] if floor is None else floor
        most = extent[1] if ceiling is None else ceiling
        low, high = _fit(panel, name, min(least, most), max(least, most))
        if name == "y" and axis.log and any(mark.kind == "bars" for mark in panel.marks):
            low -= 0.5  # the shortest bar needs some height
        if before:
            low, high = _hold(before, least, most, low, high)
    low, high = low if floor is None else floor, high if ceiling is None else ceiling
    if high <= low:  # all the data lie beyond the one limit that was given
        low, high = (low, low + abs(low) + 1) if ceiling is None else (high - abs(high) - 1, high)
    return Scale(axis, low, high, whole)


def _hold(old: Scale, least: float, most: float, low: float, high: float) -> tuple[float, float]:
    """The old range, widened if the data have left it; (low, high) if they have shrunk away."""
    span = old.high - old.low
    if least >= old.low - 1e-9 * span and most <= old.high + 1e-9 * span:
        shrunk = high - low < _SLIVER * span and most > least
        return (low, high) if shrunk else (old.low, old.high)
    extra = _HEADROOM * (max(most, old.high) - min(least, old.low))
    low = least - extra if least < old.low else old.low
    high = most + extra if most > old.high else old.high
    if old.axis.log:
        return low, min(high, max(old.high, 0.05)) if most <= 0 else high
    # Probabilities get no room below 0 or above 1.
    if least >= 0:
        low = max(low, min(old.low, 0))
    return low, min(high, max(old.high, 1 + 0.02 * (1 - low))) if most <= 1 else high


def _power_of_ten(value: float) -> str:
    digits, exponent = f"{value:.9e}".split("e")
    power = "10" + str(int(exponent)).translate(_RAISED)
    return power if float(digits) == 1 else f"{float(digits):.10g}×{power}"


@lru_cache(maxsize=256)
def ticks(scale: Scale, most: int) -> tuple[np.ndarray, tuple[str, ...]]:
    """Round values along the axis, in at most `most` intervals, and their labels."""
    low, high, log = scale.low, scale.high, scale.axis.log
    if scale.axis.categories:
        return np.arange(len(scale.axis.categories)), scale.axis.categories
    if log and high - low >= 1:
        stride = math.ceil((high - low) / most)
        powers = [
            p for p in range(math.floor(low), min(math.ceil(high), 307) + 1) if not p % stride
        ]
        multiples = (1, 2, 5) if 3 * (high - low) <= most or high - low < 2 else (1,)
        values = np.array([m * 10.0**power for power in powers for m in multiples])
    else:
        locator = MaxNLocator(most, steps=[1, 2, 5, 10], integer=scale.whole)
        values = np.array(locator.tick_values(*((10**low, 10**high) if log else (low, high))))
    values = values[abs(scale.place(values, -1, 1)) <= 1 + 1e-9]
    sizes = abs(values[values != 0])
    if sizes.size and (sizes.max() >= 1e7 or (sizes.min() if log else sizes.max()) < 1e-4):
        labels = [_power_of_ten(value) if value else "0" for value in values]
    elif log or len(values) < 2:
        labels = [f"{value:,.10g}" for value in values]
    else:
        decimals = max(0, -math.floor(math.log10(values[1] - values[0]) + 0.01))
        labels = [f"{value:,.{decimals}f}" if value else "0" for value in values]
    return values, tuple(label.replace("-", "−") for label in labels)
