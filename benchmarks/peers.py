"""The same work in relkit and in RePyability or fiabilipym: build the model, then evaluate it."""

import subprocess
import sys
from collections.abc import Callable, Iterator
from functools import partial
from importlib.metadata import version
from typing import Any, NamedTuple

import numpy as np
import sympy
from sympy.core.cache import clear_cache

import relkit as rk
from benchmarks import models
from benchmarks.measure import Work, digits, seconds, table, timed, verdict

try:
    import fiabilipym
    import repyability
    import surpyval
except ImportError as error:
    sys.exit(f'{error}. The peers are optional: pip install ".[bench]"')

TIMES = np.linspace(1, 3000, 1000)
RATES = np.linspace(1e-4, 1e-3, 100).tolist()
SHAPE, SCALE, RUNS = 2.5, 1500.0, 10_000


def same_numbers(ours: Any, theirs: Any) -> bool:
    return np.allclose(ours, theirs, rtol=1e-8, atol=1e-12)


class Row(NamedTuple):
    work: str
    peer: str
    target: float
    ours: Work
    theirs: Work
    agree: Callable[[Any, Any], bool] = same_numbers


def importing(package: str) -> None:
    subprocess.run([sys.executable, "-c", f"import {package}"], check=True)


def pumps() -> Any:
    pump = rk.Component("pump", life=rk.Weibull(shape=SHAPE, scale=SCALE))
    return rk.k_of_n(3, pump.copies(5))


def their_voter(k: int, lives: list[Any]) -> Any:
    edges = [edge for i in range(len(lives)) for edge in (("s", i), (i, "t"))]
    return repyability.NonRepairableRBD(edges, dict(enumerate(lives)), k={"t": k})


def their_pumps() -> Any:
    return their_voter(3, [surpyval.Weibull.from_params([SCALE, SHAPE])] * 5)


def stages() -> Any:
    units = (rk.Component(f"stage {i}", failure_rate=RATES[i]) for i in range(20))
    return rk.series([rk.parallel(unit.copies(3)) for unit in units]).reliability(TIMES)


def their_stages() -> Any:
    lives, edges, before = {}, [], ["s"]
    for i in range(20):
        stage = [f"{i}.{j}" for j in range(3)]
        lives |= dict.fromkeys(stage, surpyval.Exponential.from_params([RATES[i]]))
        edges += [(a, b) for a in before for b in stage]
        before = stage
    return repyability.NonRepairableRBD(edges + [(a, "t") for a in before], lives).sf(TIMES)


def unlike() -> Any:
    parts = [rk.Component(f"part {i}", failure_rate=rate) for i, rate in enumerate(RATES)]
    return rk.k_of_n(50, parts).reliability(TIMES)


def their_unlike() -> Any:
    return their_voter(50, [surpyval.Exponential.from_params([rate]) for rate in RATES]).sf(TIMES)


def histories() -> Any:
    pair = rk.parallel(rk.Component("unit", failure_rate=0.1, repair_rate=0.2).copies(2))
    simulation = rk.simulate(pair, horizon=100, runs=RUNS)
    simulation.availability(np.linspace(0, 100, 101))  # the peer's result holds this curve too
    return simulation.interval_availability()


def their_histories() -> float:
    unit = {
        "reliability": surpyval.Exponential.from_params([0.1]),
        "repairability": surpyval.Exponential.from_params([0.2]),
    }
    edges = [("s", "a"), ("s", "b"), ("a", "t"), ("b", "t")]
    result = repyability.RepairableRBD(edges, {"a": unit, "b": unit}).availability(
        100, mc_samples=RUNS, seed=1, engine="python", control_variate=False
    )
    return result.sample_mean_availability


def formulas() -> Any:
    rate, t = sympy.symbols("lambda t", positive=True)
    system = rk.k_of_n(3, rk.Component("unit", failure_rate=rate).copies(5))
    return system.reliability(t), system.mttf()


def their_formulas() -> Any:
    rate, t = sympy.symbols("lambda t", positive=True)
    voter = fiabilipym.Voter(fiabilipym.Component("unit", rate), 3, 5)
    return voter.reliability(t), voter.mttf


def same_formulas(ours: Any, theirs: Any) -> bool:
    """The peer's formulas hold floats, so the two are compared at several points."""
    rate, t = sympy.symbols("lambda t", positive=True)
    points = [{rate: a, t: b} for a in (0.01, 0.3) for b in (0.5, 2, 7)]
    return same_numbers(*([float(f.subs(p)) for f in fs for p in points] for fs in (ours, theirs)))


def their_network(ends: models.Ends) -> float:
    link = surpyval.FixedEventProbability.from_params(0.1)
    return repyability.Network({i: (*pair, link) for i, pair in enumerate(ends)}, "s", "t").sf()


def rows() -> Iterator[Row]:
    peer = "RePyability"
    imports = partial(importing, "relkit"), partial(importing, "repyability")
    yield Row("Start Python and import", peer, 3, *imports, lambda *_: True)
    curves = (lambda: pumps().reliability(TIMES), lambda: their_pumps().sf(TIMES))
    yield Row("R(t) at 1,000 times: 3-of-5 Weibull", peer, 2, *curves)
    yield Row("R(t) at 1,000 times: 20 stages of 3", peer, 2, stages, their_stages)
    yield Row("R(t) at 1,000 times: 50-of-100 unlike", peer, 2, unlike, their_unlike)
    yield Row("MTTF: 3-of-5 Weibull", peer, 2, lambda: pumps().mttf(), lambda: their_pumps().mean())
    yield Row(
        "10,000 histories of a repaired pair to t = 100",
        peer,
        10,
        histories,
        their_histories,
        lambda ours, theirs: abs(ours.value - theirs) < ours.high - ours.low,
    )
    symbolic = formulas, their_formulas, same_formulas
    yield Row("Symbolic R(t) and MTTF: 3-of-5", "fiabilipym", 2, *symbolic)
    for name, ends, known in (
        ("ten bridges in a chain", models.bridges(10), 0.80448792818143),
        ("5×5 grid", models.grid(5), 0.97555658950537),
    ):
        yield Row(
            f"Network: {name}",
            peer,
            1,
            lambda ends=ends: models.network(ends).reliability(),
            partial(their_network, ends),
            lambda *answers, known=known: np.allclose(answers, known, rtol=0, atol=1e-13),
        )


def main() -> None:
    lines = []
    for row in rows():
        (ours, a), (theirs, b) = timed(row.ours, row.theirs, before=clear_cache)
        if not row.agree(a, b):
            sys.exit(f"{row.work}: relkit gives {a}, but {row.peer} gives {b}")
        ratio, peer = theirs / ours, f"{row.peer} {version(row.peer)}"
        target = f"{row.target}×: {verdict(ratio >= row.target)}"
        lines.append([row.work, seconds(ours), peer, seconds(theirs), f"{digits(ratio)}×", target])
    print(table(["Work", "relkit", "Peer", "Peer's time", "Ratio", "Target"], lines))


if __name__ == "__main__":
    main()
