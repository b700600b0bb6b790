"""What a plot holds, read and checked from the arguments of `plot`."""

import math
from collections.abc import Mapping, ValuesView
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

Limits = tuple[float | None, float | None]


class Mark(NamedTuple):
    """One labelled thing in a panel. `kind` is the argument of `plot` that it came from."""

    kind: str
    label: str
    x: np.ndarray  # empty for a horizontal line
    y: np.ndarray  # empty for a vertical line; two rows for a band


class Axis(NamedTuple):
    label: str
    limits: Limits
    log: bool
    categories: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Panel:
    marks: tuple[Mark, ...]
    x: Axis
    y: Axis
    title: str

    def describe(self) -> str:
        """The panel in words. No computed number appears, so it reads alike on every platform."""
        axes = " against ".join(filter(None, [self.y.label, self.x.label]))
        if self.x.categories:
            axes += f" ({', '.join(self.x.categories)})"
        labels = "; ".join(dict.fromkeys(mark.label for mark in self.marks if mark.label))
        parts = [self.title, axes.strip(), labels and f"Shown: {labels}"]
        return ". ".join(filter(None, parts)) + "." if any(parts) else "No labels."


def read_axis(name: str, label: str, limits: Any, log: bool, values: Any = None) -> Axis:
    """The axis called `name`, whose positions are categories if `values` are names."""
    try:
        pair = (None, None) if limits is None else limits
        low, high = (None if end is None else float(end) for end in pair)
    except (TypeError, ValueError):
        raise TypeError(f"{name}lim must be a pair (low, high), got {limits!r}") from None
    ends = [end for end in (low, high) if end is not None]
    if not all(map(math.isfinite, ends)) or (len(ends) == 2 and ends[0] >= ends[1]):
        raise ValueError(f"{name}lim must be finite, with low below high, got {limits!r}")
    if log and any(end <= 0 for end in ends):
        raise ValueError(f"{name}lim must be above 0 on a logarithmic axis, got {limits!r}")
    named = np.ndim(values) == 1 and len(values) and isinstance(next(iter(values)), str)
    if named and log:
        raise ValueError(f"log{name} needs numbers on the axis, but {name} holds names")
    return Axis(str(label or ""), (low, high), bool(log), tuple(map(str, values)) if named else ())


def _numbers(what: str, values: Any, categories: tuple[str, ...] = ()) -> np.ndarray:
    """A private copy of the values: whole numbers stay whole, and infinities become gaps."""
    try:
        array = np.array(list(values) if isinstance(values, ValuesView) else values, ndmin=1)
        if array.dtype.kind == "U":
            return np.array([categories.index(name) for name in array])
        if array.dtype.kind in "iub":
            array = array.astype(np.int64)
        elif values is None or array.dtype.kind not in "fO":
            raise TypeError
        else:
            array = array.astype(float, copy=False)
            array[np.isinf(array)] = np.nan
    except (TypeError, ValueError):
        raise TypeError(f"{what} must be numbers, got {values!r:.60}") from None
    if array.ndim != 1:
        raise ValueError(f"{what} must be one row of numbers, got the shape {array.shape}")
    return array


def _mark(kind: str, label: str, value: Any, x: Any, categories: tuple[str, ...]) -> Mark:
    what = f"{kind}[{label!r}]"
    if kind == "hlines":
        return Mark(kind, label, np.empty(0), _numbers(what, value))
    if kind == "vlines":
        return Mark(kind, label, _numbers(what, value, categories), np.empty(0))
    rows = [value]
    if kind in ("points", "notes", "bands"):
        form, sizes = ("(x, y)", (2,)) if kind != "bands" else ("(low, high)", (2, 3))
        if not isinstance(value, tuple | list) or len(value) not in sizes:
            raise TypeError(f"{what} must be a pair {form}, got {value!r:.60}")
        rows = list(value)
    elif isinstance(value, tuple) and len(value) == 2 and np.ndim(value[0]):
        rows = list(value)
    if len(rows) > (2 if kind == "bands" else 1):
        x = _numbers(f"the x of {what}", rows.pop(0), categories)
    elif x is None:
        raise ValueError(f"{what} has no x: give x as the first argument of plot")
    ys = [_numbers(what, row) for row in rows]
    if kind == "points" and len(x) == 1:
        x = x.repeat(len(ys[0]))
    for y in ys:
        if len(y) != len(x) and len(y) != 1:
            raise ValueError(f"{what} has {len(y)} values, but its x has {len(x)}")
    ys = [y if len(y) == len(x) else y.repeat(len(x)) for y in ys]
    return Mark(kind, label, x, np.array(ys) if kind == "bands" else ys[0])


def read_marks(x: Any, categories: tuple[str, ...], **kinds: Any) -> tuple[Mark, ...]:
    """One mark for each entry of each {label: values} dictionary."""
    if x is not None:
        x = np.arange(len(categories)) if categories else _numbers("x", x)
    marks = []
    for kind, entries in kinds.items():
        if entries is None:
            continue
        if not isinstance(entries, Mapping):
            raise TypeError(
                f"{kind} must be a dictionary such as {{'label': values}}, "
                f"got {type(entries).__name__}"
            )
        marks += [_mark(kind, str(label), value, x, categories) for label, value in entries.items()]
    if not marks:
        raise ValueError("there is nothing to plot: give curves such as {'label': values}")
    return tuple(marks)
