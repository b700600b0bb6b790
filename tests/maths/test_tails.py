"""Nine correct digits where floats usually give none, against high-precision arithmetic."""

import mpmath as mp
import pytest

import relkit as rk


@pytest.fixture(autouse=True)
def many_digits():
    with mp.workdps(120):
        yield


def close(value):
    return pytest.approx(float(value), rel=1e-9, abs=0)


def test_tiny_unreliability():
    unit, q = rk.Component(failure_rate=1e-8), 1 - mp.exp(-mp.mpf(1e-8))
    assert rk.parallel(unit.copies(3)).unreliability(1) == close(q**3)
    assert rk.k_of_n(2, unit.copies(4)).unreliability(1) == close(4 * q**3 - 3 * q**4)
    triples = rk.parallel(unit.copies(3)).copies(5)
    assert rk.series(triples).unreliability(1) == close(1 - (1 - q**3) ** 5)


def test_a_string_of_nines_means_what_was_typed():
    assert rk.parallel(0.999999999999, 0.999999999999).unreliability() == close(1e-24)


def test_tiny_unavailability():
    unit = rk.Component(failure_rate=1e-6, repair_rate=1)
    u = mp.mpf(1e-6) / (1 + mp.mpf(1e-6))
    group = rk.parallel(unit.copies(4))
    assert group.unavailability() == close(u**4)
    assert group.unavailability(1e-9) == close((u * -mp.expm1(-(1 + 1e-6) * mp.mpf(1e-9))) ** 4)
    assert rk.parallel(unit.copies(80)).mean_down_time() == close(1 / 80)


@pytest.mark.parametrize("t", [40, 300, 800, 1e6, 1e20])
def test_hazard_after_underflow(t):
    a, b, c = (rk.Component(failure_rate=rate) for rate in (1, 1, 3))
    assert rk.parallel(a, b).hazard(t) == close(1)
    assert rk.k_of_n(2, a, b, c).hazard(t) == close(2)
    assert rk.parallel(rk.series(a, b), rk.series(a, c, 0.5)).hazard(t) == close(2)
    assert rk.standby(a, spares=2).hazard(t) == close(t**2 / 2 / (1 + t + t**2 / 2))
    worn = rk.Component(life=rk.Weibull(shape=3, scale=1))
    assert rk.k_of_n(3, worn.copies(5)).hazard(t) == close(9 * t**2)


def test_hazard_while_the_survivor_changes_after_underflow():
    slow, worn = rk.Component(failure_rate=1), rk.Component(life=rk.Weibull(shape=2, scale=30))

    def log_reliability(t):
        return mp.log(mp.exp(-t) + mp.exp(-((t / 30) ** 2)))

    for t in (898, 900, 903):
        assert rk.parallel(slow, worn).hazard(t) == close(-mp.diff(log_reliability, t))


@pytest.mark.parametrize("t", [1e-4, 1, 1e30])
def test_lognormal_tails(t):
    life, z = rk.Lognormal(median=2, sigma=0.5), mp.log(mp.mpf(t) / 2) / 0.5
    hazard = mp.npdf(z) / mp.ncdf(-z) / (0.5 * t)
    assert life.unreliability(t) == close(mp.ncdf(z))
    assert life.hazard(t) == close(hazard)
    assert rk.series(rk.Component(life=life).copies(2)).hazard(t) == close(2 * hazard)


@pytest.mark.parametrize("rates", [(1e-9, 1e3), (1, 1e-12), (1e-40, 1e-28), (1e30, 1e42)])
def test_mttf_with_rates_far_apart(rates):
    a, b = map(mp.mpf, rates)
    units = [rk.Component(failure_rate=rate) for rate in rates]
    assert rk.parallel(units).mttf() == close(1 / a + 1 / b - 1 / (a + b))
    assert rk.series(units).mttf() == close(1 / (a + b))


def test_mttf_when_a_rare_long_life_matters():
    rare = rk.series(1e-12, rk.Component(failure_rate=1e-12))
    assert rk.parallel(rk.Component(failure_rate=1), rare).mttf() == close(2)


@pytest.mark.parametrize("shape", [0.1, 0.5, 3.7, 400])
def test_mttf_of_a_weibull_pair(shape):
    unit = rk.Component(life=rk.Weibull(shape=shape, scale=7))
    expected = 7 * mp.gamma(1 + 1 / mp.mpf(shape)) * (2 - 2 ** (-1 / mp.mpf(shape)))
    assert rk.parallel(unit.copies(2)).mttf() == close(expected)


def test_mttf_with_guaranteed_lives():
    unit = rk.Component(life=rk.Exponential(2, guaranteed_life=1000.3))
    assert rk.parallel(unit.copies(2)).mttf() == close(1000.3 + 0.75)


def test_design_life_close_to_certainty():
    pair, target = rk.parallel(rk.Component(failure_rate=1).copies(2)), 1 - 1e-14
    assert pair.design_life(target) == close(-mp.log(1 - mp.sqrt(1 - mp.mpf(str(target)))))
    assert pair.design_life(1e-200) == close(mp.log(2e200))


@pytest.mark.parametrize("t", [1e-6, 1, 1e6, 1e12, 1e17, 1e20])
def test_stiff_chain(t):
    group = rk.parallel(rk.Component(failure_rate=1e-6, repair_rate=1).copies(3))
    x = mp.mpf(1e-6)
    alive = mp.matrix([[-3 * x, 3 * x, 0], [1, -1 - 2 * x, 2 * x], [0, 2, -2 - x]])
    p = mp.expm(alive * t)[0, :]
    assert group.reliability(t) == close(sum(p))
    assert group.unreliability(t) == close(1 - sum(p))
    assert group.hazard(t) == close(p[2] * x / sum(p))
    assert group.mttf() == close(-sum((alive**-1)[0, :]))


def test_stiff_chain_far_past_underflow():
    pair = rk.parallel(rk.Component(failure_rate=1e-6, repair_rate=1).copies(2))
    k1, k2 = 1 + 3 * mp.mpf(1e-6), 2 * mp.mpf(1e-6) ** 2
    assert pair.hazard(1e18) == close((k1 - mp.sqrt(k1**2 - 4 * k2)) / 2)


def test_stiff_chain_in_the_long_run():
    chain = rk.standby(rk.Component(failure_rate=1e-6, repair_rate=1), spares=4)
    weights = [mp.mpf(1e-6) ** i for i in range(6)]
    assert chain.unavailability() == close(weights[-1] / sum(weights))
    assert chain.unavailability(1e15) == close(weights[-1] / sum(weights))
    overwhelmed = rk.standby(rk.Component(failure_rate=1e3, repair_rate=1), spares=150)
    assert overwhelmed.availability() == close(1e-3)


def poisson_at_most(spares, mean):
    with mp.workdps(30):
        term = total = mp.exp(spares * mp.log(mean) - mean - mp.loggamma(spares + 1))
        for count in range(spares, 0, -1):
            term *= mp.mpf(count) / mean
            total += term
            if term < 1e-20 * total:
                break
        return total


@pytest.mark.parametrize("mean", [900, 10**5, 10**7])
@pytest.mark.parametrize("deviations", [-20, 0, 5])
def test_large_poisson_means(mean, deviations):
    spares = int(mean + deviations * mean**0.5)
    assert rk.spares_adequacy(mean, 1, spares) == close(poisson_at_most(spares, mean))


@pytest.mark.parametrize("target", [1e-30, 0.5, 0.99, 1 - 1e-12])
def test_spares_needed_is_the_smallest_that_will_do(target):
    stock = rk.spares_needed(5000, 1, target)
    assert poisson_at_most(stock - 1, 5000) < target <= poisson_at_most(stock, 5000)
