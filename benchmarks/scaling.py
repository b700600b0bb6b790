"""What ten times the size costs, beside what the method says it should."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

import relkit as rk
from benchmarks import models
from benchmarks.measure import digits, peak_memory, seconds, table, timed, verdict

SLACK = 2  # a larger problem falls out of the processor's cache


def parts(count: int, **repair: float) -> list[Any]:
    rates = np.linspace(1e-4, 1e-3, count).tolist()
    return [rk.Component(f"part {i}", failure_rate=r, **repair) for i, r in enumerate(rates)]


def times(count: int = 100) -> np.ndarray:
    return np.linspace(0, 3000, count)


def stages(count: int, **repair: float) -> Any:
    units = parts(count, **repair)
    return rk.series([rk.parallel(units[i : i + 2]) for i in range(0, count, 2)])


def standby(states: int) -> Any:
    return rk.standby(rk.Component("unit", mttf=10, mttr=8), spares=states - 2)


def histories(runs: int = 1000, horizon: float = 10_000, count: int = 2) -> Any:
    return rk.simulate(stages(count, mttr=100), horizon, runs).interval_availability()


# What grows, its smaller size, the growth in time that the method implies, and the work.
CASES: list[tuple[str, int, int, Callable[[int], Any]]] = [
    ("Parts: pairs in series, R(t)", 1000, 10, lambda n: stages(n).reliability(times())),
    ("Parts: pairs in series, MTTF", 100, 10, lambda n: stages(n).mttf()),
    (
        "Parts: pairs in series, frequency",
        1000,
        10,
        lambda n: stages(n, mttr=5).failure_frequency(),
    ),
    ("Parts: 3-of-n unlike, R(t)", 1000, 10, lambda n: rk.k_of_n(3, parts(n)).reliability(times())),
    (
        "Parts: half of n unlike, R(t)",
        100,
        100,
        lambda n: rk.k_of_n(n // 2, parts(n)).reliability(times()),
    ),
    (
        "Links: bridges in a chain",
        500,
        10,
        lambda n: models.network(models.bridges(n // 5)).reliability(),
    ),
    ("States: standby, A(t)", 50, 1000, lambda n: standby(n).availability(times())),
    ("Times: 30 pairs in series, R(t)", 10_000, 10, lambda n: stages(60).reliability(times(n))),
    (
        "Times: 50-of-100 unlike, R(t)",
        1000,
        10,
        lambda n: rk.k_of_n(50, parts(100)).reliability(times(n)),
    ),
    ("Times: standby of 10 states, A(t)", 10_000, 10, lambda n: standby(10).availability(times(n))),
    ("Simulation: runs", 100_000, 10, lambda n: histories(runs=n)),
    ("Simulation: horizon", 100_000, 10, lambda n: histories(horizon=n)),
    ("Simulation: parts", 20, 10, lambda n: histories(count=n)),
]


def main() -> None:
    rows = []
    for name, size, expected, work in CASES:
        works = partial(work, size), partial(work, 10 * size)
        (small, _), (large, _) = timed(*works)
        less, more = map(peak_memory, works)
        met = max(large / small, more / less) <= SLACK * expected
        rows.append(
            [
                name,
                f"{size:,} → {10 * size:,}",
                f"{seconds(small)} → {seconds(large)} ({digits(large / small)}×)",
                f"{digits(less)} → {digits(more)} MB ({digits(more / less)}×)",
                f"{expected:,}×: {verdict(met)}",
            ]
        )
    print(table(["What grows", "Size", "Time", "Peak memory", "Method"], rows))


if __name__ == "__main__":
    main()
