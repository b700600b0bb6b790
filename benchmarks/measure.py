"""Timing, memory and tables, for every section of the benchmark."""

import gc
import tracemalloc
from collections.abc import Callable, Iterable, Sequence
from statistics import median
from time import perf_counter
from typing import Any

Work = Callable[[], Any]


def timed(*works: Work, before: Work | None = None) -> list[tuple[float, Any]]:
    """The median time of each work, and its answer.

    Each is run once unmeasured. Then they take turns, so that a busy moment slows them alike.
    """
    answers = [work() for work in works]
    times: list[list[float]] = [[] for _ in works]
    gc.collect()
    while len(times[0]) < 3 or (len(times[0]) < 25 and sum(map(sum, times)) < 1):
        for work, taken in zip(works, times):
            if before:
                before()
            start = perf_counter()
            work()
            taken.append(perf_counter() - start)
    return list(zip(map(median, times), answers))


def peak_memory(work: Work) -> float:
    """The most megabytes that Python and NumPy hold at once for this work."""
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()


def digits(value: float) -> str:
    return f"{value:,.0f}" if value >= 10 else f"{value:.2g}" if value < 1 else f"{value:.1f}"


def seconds(value: float) -> str:
    return f"{digits(value)} s" if value >= 1 else f"{digits(value * 1000)} ms"


def verdict(met: bool) -> str:
    return "met" if met else "**missed**"


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """A Markdown table."""
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)
