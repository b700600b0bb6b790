"""The 95% intervals cover the truth 95% of the time, and are no wider than they need be."""

import math

import numpy as np
import pytest
from scipy.stats import binom

import relkit as rk
from relkit.simulation.estimates import Estimate, proportion

SEEDS = 300
LEAST = 0.91  # three standard errors below 95%


def estimates(block, horizon, runs, quantities):
    sims = [rk.simulate(block, horizon, runs, seed) for seed in range(SEEDS)]
    return {name: [getattr(sim, name)() for sim in sims] for name in quantities}


def coverage(found, truth):
    return np.mean([estimate.low <= truth <= estimate.high for estimate in found])


def one_part(up, down, horizon):
    """The cycle of one part with constant rates, over a horizon from new."""
    settling = (1 / up + 1 / down) * horizon
    a = (up - down * math.expm1(-settling) / settling) / (up + down)
    return {"interval_availability": a, "failure_frequency": a / up, "mean_up_time": up}


@pytest.mark.parametrize("runs", [1, 10, 1000])
def test_a_proportion_is_covered_whatever_its_size(runs):
    counts = np.arange(runs + 1)
    found = proportion(counts, runs)
    for p in [1e-9, *np.geomspace(1e-4, 0.5, 40), 0.999]:
        assert binom.pmf(counts, runs, p)[(found.low <= p) & (p <= found.high)].sum() >= 0.95


@pytest.mark.parametrize(("horizon", "runs"), [(10, 500), (2000, 15)])
def test_common_failures(horizon, runs):
    truths = one_part(10, 5, horizon) | {"mean_down_time": 5}
    unit = rk.Component("unit", mttf=10, mttr=5)
    for name, found in estimates(unit, horizon, runs, truths).items():
        assert coverage(found, truths[name]) >= LEAST, name
        width = np.median([estimate.high - estimate.low for estimate in found])
        assert width < 1.3 * 3.92 * np.std([estimate.value for estimate in found]), name


@pytest.mark.parametrize("expected", [0.3, 3, 10])
def test_rare_failures(expected):
    up = 1000 * 200 / expected
    truths = one_part(up, 2, 1000)
    for name, found in estimates(rk.Component("A", mttf=up, mttr=2), 1000, 200, truths).items():
        assert coverage(found, truths[name]) >= LEAST, name


def test_a_few_very_skewed_repairs():
    part = rk.Component("A", mttf=1e6, repair=rk.Lognormal(median=1, sigma=1.5))
    down = math.exp(1.5**2 / 2)
    truths = {"interval_availability": 1e6 / (1e6 + down), "mean_down_time": down}
    for name, found in estimates(part, 1e6, 30, truths).items():
        assert coverage(found, truths[name]) >= LEAST, name


def test_a_disaster_that_most_simulations_never_see():
    system = rk.series(rk.Component("A", mttf=1000, mttr=0.1), 0.999)
    truth = 0.999 * one_part(1000, 0.1, 1000)["interval_availability"]
    [found] = estimates(system, 1000, 500, ["interval_availability"]).values()
    assert coverage(found, truth) >= LEAST


def test_mttf():
    [found] = estimates(rk.Component("A", mttf=7), 1000, 40, ["mttf"]).values()
    assert LEAST <= coverage(found, 7) < 0.99


def test_no_failure_seen():
    sim = rk.simulate(rk.Component("A", mttf=1e15, mttr=1), 100, runs=1000)
    assert sim.reliability(100) == Estimate(1, pytest.approx(0.025 ** (1 / 1000)), 1)
    assert sim.interval_availability().low == pytest.approx(1 - 3.689e-3, abs=1e-6)
    assert sim.failure_frequency() == Estimate(0, 0, pytest.approx(3.689e-5, rel=1e-4))
    assert str(sim.mean_up_time()) == "inf (95%: 27000 to inf)"


def test_one_run_claims_nothing():
    found = rk.simulate(rk.Component("A", mttf=10, mttr=5), 100, runs=1).interval_availability()
    assert found.low == 0 < found.value < found.high == 1


@pytest.mark.parametrize(
    ("numbers", "text"),
    [
        ((0.603712, 0.601177, 0.606266), "0.6037 (95%: 0.6012 to 0.6063)"),
        ((4411.76, 4280.2, 4543.9), "4410 (95%: 4280 to 4540)"),
        ((1.0, 0.9996312, 1.0), "1.00000 (95%: 0.99963 to 1.00000)"),
        ((0.0, 0.0, 3.689e-9), "0 (95%: 0 to 3.7e-09)"),
        ((1e-4, 2.53e-6, 5.57e-4), "0.00010 (95%: 0.0000025 to 0.00056)"),
    ],
)
def test_printing(numbers, text):
    assert repr(Estimate(*numbers)) == f"{Estimate(*numbers)}" == text


def test_a_format_applies_to_every_number_of_every_row():
    rows = Estimate(np.array([0.5, 0.2]), np.array([0.4, 0.1]), np.array([0.6, 0.3]))
    assert f"{rows:.0%}" == "50% (95%: 40% to 60%)\n20% (95%: 10% to 30%)"
