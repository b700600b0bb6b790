"""One run of a simulation, part by part."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True, eq=False)
class Trace:
    """Whether a block starts up, and the times of its `changes` between up and down.

    >>> Trace(True, np.array([2.0, 3.0, 9.0]), horizon=10).outages.tolist()
    [[2.0, 3.0], [9.0, 10.0]]
    """

    starts_up: bool
    changes: np.ndarray
    horizon: float

    @property
    def outages(self) -> np.ndarray:
        """A row (start, end) for each spell down; the horizon cuts the last one short."""
        edges = np.concatenate([[0], self.changes, [self.horizon]])[int(self.starts_up) :]
        return edges[: len(edges) // 2 * 2].reshape(-1, 2)


@dataclass(frozen=True, eq=False, repr=False)
class History:
    """What the `system` and each of its `parts`, by name, did. `rk.draw` shows it as a timeline."""

    horizon: float
    system: Trace
    parts: Mapping[str, Trace]

    def __repr__(self) -> str:
        return f"<History to {self.horizon:g}, system outages: {len(self.system.outages)}>"
