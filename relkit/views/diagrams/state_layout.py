"""State diagrams: a row for a birth-death chain, and otherwise a ring.

Each rate goes to the first free place along its arrow. If one finds none, the whole
diagram is spread out and the search starts again.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np

from relkit.views.diagrams.lettering import wrap
from relkit.views.diagrams.shapes import (
    DETAIL,
    NAME,
    SMALL,
    Frame,
    Label,
    Point,
    Shape,
    Wire,
    bounds,
    moved,
    paragraph,
    wire,
)
from relkit.views.diagrams.state_sketch import Sketch, State
from relkit.views.notation import Text


def state_diagram(sketch: Sketch) -> list[Shape]:
    """The shapes of a state diagram."""
    texts = [paragraph(_lines(state)) for state in sketch.states]
    radius = max(21, *(_reach(labels) + 5 for labels, _ in texts))
    frames = [
        Frame(0, 2 * radius * (1 + 1j), "up")
        if state.look == "up"
        else Frame(0, _square(room, radius), state.look)
        for state, (_, room) in zip(sketch.states, texts, strict=True)
    ]
    widest = max((Label(0, rate, NAME).extent.real for rate in sketch.arrows.values()), default=0)
    spacing = 2 * radius + max(46, widest + 22)
    places = [complex(i) for i in range(len(frames))] if sketch.in_a_row else _ring(sketch)
    while True:
        placed = [replace(f, at=p * spacing) for f, p in zip(frames, places, strict=True)]
        shapes = _with_arrows(sketch, placed)
        if shapes is not None:
            break
        spacing *= 1.12
    for frame, (labels, _) in zip(placed, texts, strict=True):
        shapes += moved(labels, frame.at)
    if sketch.note:
        low, high = bounds(shapes)
        shapes.append(Label(complex((low + high).real / 2, low.imag - 16), Text(sketch.note)))
    return shapes


def _lines(state: State) -> list[tuple[Text, float]]:
    lines = [(line, NAME if state.symbol is None else DETAIL) for line in wrap(state.name, 9)]
    if state.symbol is not None:
        lines.insert(0, (state.symbol, NAME))
    if state.look not in ("omitted", state.name):
        lines.append((Text(f"({state.look})"), SMALL))
    return lines


def _reach(labels: Sequence[Shape]) -> float:
    """The radius of the smallest circle round the origin that holds these lines."""
    return max(abs(abs(s.at.imag) * 1j + s.extent / 2) for s in labels if isinstance(s, Label))


def _square(room: Point, radius: float) -> Point:
    return complex(max(room.real + 12, 1.75 * radius), max(room.imag + 10, 1.75 * radius))


def _ring(sketch: Sketch) -> list[Point]:
    """Places a unit apart round a ring, in an order with few crossings and short arrows."""
    n = len(sketch.states)
    pairs = sorted({(min(pair), max(pair)) for pair in sketch.arrows})

    def tangle(order: list[int]) -> tuple[int, int]:
        seat = {state: i for i, state in enumerate(order)}
        chords = [sorted((seat[i], seat[j])) for i, j in pairs]
        crossings = sum(a < c < b < d for a, b in chords for c, d in chords)
        return crossings, sum(min(b - a, n - b + a) for a, b in chords)

    order = list(range(n))
    while True:
        options = [order]
        for i, j in combinations(range(n), 2):
            options.append(order[:i] + order[i : j + 1][::-1] + order[j + 1 :])
            options.append(order[:i] + order[i + 1 : j + 1] + [order[i]] + order[j + 1 :])
        best = min(options, key=tangle)
        if best is order:
            break
        order = best
    first = order.index(sketch.start or 0)
    order = order[first:] + order[:first]
    if order[1] > order[-1]:
        order[1:] = order[:0:-1]
    top_left = math.pi / 2 + math.pi / n if n <= 4 else math.pi
    places = {
        state: cmath.rect(0.5 / math.sin(math.pi / n), top_left - 2 * math.pi * i / n)
        for i, state in enumerate(order)
    }
    return [complex(1.25 * places[i].real, places[i].imag) for i in range(n)]


def _with_arrows(sketch: Sketch, frames: list[Frame]) -> list[Shape] | None:
    """The frames with their arrows and rates, or None if they are too close for that."""
    curves = {}
    crowded = not sketch.in_a_row and len(sketch.arrows) > 2 * len(frames)
    bend = 0.4 / len(frames) if crowded else 0.2  # little, where arrowheads come close together
    for i, j in sketch.arrows:
        a, b = frames[i].at, frames[j].at
        bow = min(max(bend * abs(b - a), 16), 34) if (j, i) in sketch.arrows else 0
        control = (a + b) / 2 + bow * 1j * (b - a) / abs(b - a)
        s = np.linspace(0, 1, int(abs(b - a)))
        # Arrows that go both ways leave from either side of the centre, to keep them apart.
        shift = 0.15 * (control - (a + b) / 2)
        points = (1 - s) ** 2 * (a + shift) + 2 * s * (1 - s) * control + s**2 * (b + shift)
        points = points[~_within(points, frames[i], 0.5) & ~_within(points, frames[j], 1.5)]
        others = [frame for k, frame in enumerate(frames) if k not in (i, j)]
        if len(points) < 30 or any(_within(points, frame, 6).any() for frame in others):
            return None
        curves[i, j] = points

    shapes: list[Shape] = [*frames]
    if sketch.start is not None:
        shapes += _start_mark(frames[sketch.start], sketch.in_a_row and sketch.start > 0)
    centre = sum(frame.at for frame in frames) / len(frames)
    for pair, points in curves.items():
        rest = np.concatenate([p for key, p in curves.items() if key != pair] or [np.zeros(0)])
        taken = [shape for shape in shapes if not isinstance(shape, Wire)]
        outwards = None if pair[::-1] in curves else centre
        label = _place(Label(0, sketch.arrows[pair], NAME), points, rest, taken, crowded, outwards)
        if label is None:
            return None
        shapes += [wire(*map(complex, [*points[:-1:4], points[-1]]), arrow=True), label]
    return shapes


def _within(points: np.ndarray, shape: Frame | Label, margin: float) -> np.ndarray:
    offset, half = points - shape.at, shape.extent / 2
    if isinstance(shape, Frame) and shape.look == "up":
        return np.abs(offset) < half.real + margin
    return (np.abs(offset.real) < half.real + margin) & (np.abs(offset.imag) < half.imag + margin)


def _start_mark(frame: Frame, from_above: bool) -> list[Shape]:
    way = 1j if from_above else -1
    tip = frame.at + way * ((frame.extent.imag if from_above else frame.extent.real) / 2 + 1)
    label = Label(tip + way * (30 if from_above else 36), Text("start"))
    return [wire(tip + 22 * way, tip, arrow=True), label]


def _place(
    label: Label,
    arrow: np.ndarray,
    other_arrows: np.ndarray,
    taken: list[Frame | Label],
    crowded: bool,
    away_from: Point | None,
) -> Label | None:
    """A free place for a rate: beside its arrow, or on it where beside would be ambiguous."""
    shares = sorted(np.linspace(0.14, 0.86, 37), key=lambda share: abs(share - 0.499))
    for on_the_arrow, share in [(False, 0.5)] + [(True, s) for s in shares]:
        i = int(share * len(arrow))
        at, along = complex(arrow[i]), complex(arrow[i + 1] - arrow[i - 1])
        if not on_the_arrow:
            side = 1j * along / abs(along)
            if away_from is not None and ((at - away_from + 0.01j) / side).real < 0:
                side = -side
            half = label.extent / 2
            at += side * (abs(side.real) * half.real + abs(side.imag) * half.imag + 3)
        spot = replace(label, at=at, backed=on_the_arrow)
        if not (
            _within(other_arrows, spot, 3 if on_the_arrow else 8 + 4 * crowded).any()
            or _within(arrow[-10:] if on_the_arrow else arrow, spot, 2).any()
            or any(_touch(spot, shape) for shape in taken)
        ):
            return spot
    return None


def _touch(a: Label, b: Frame | Label) -> bool:
    if isinstance(b, Frame) and b.look == "up":
        gap = a.at - b.at
        across, down = abs(gap.real) - a.extent.real / 2, abs(gap.imag) - a.extent.imag / 2
        return math.hypot(max(across, 0), max(down, 0)) < b.extent.real / 2 + 3
    gap, reach = a.at - b.at, (a.extent + b.extent) / 2 + (4 + 2j)
    return abs(gap.real) < reach.real and abs(gap.imag) < reach.imag
