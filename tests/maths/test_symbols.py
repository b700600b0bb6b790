"""Symbols give the formulas of the textbooks, whichever way they were declared."""

import pytest
import sympy as sp

import relkit as rk


@pytest.fixture(params=[{}, {"positive": True}], ids=["plain", "positive"])
def symbols(request):
    return sp.symbols("lambda mu t x", **request.param)


def same(formula, expected):
    assert not formula.atoms(sp.Float, sp.Integral)
    point = {s: sp.Rational(i + 2, 11) for i, s in enumerate(sorted(formula.free_symbols, key=str))}
    assert complex(formula.subs(point)) == pytest.approx(complex(expected.subs(point)), rel=1e-12)


def test_redundant_pair(symbols):
    lam, _, t, _ = symbols
    pair, e = rk.parallel(rk.Component(failure_rate=lam).copies(2)), sp.exp(-lam * t)
    assert pair.reliability(t) == 2 * e - e**2
    assert pair.mttf() == 3 / (2 * lam)
    assert pair.hazard(t).atoms(sp.exp) == {e}
    same(pair.hazard(t), lam * (1 - e) / (1 - e / 2))
    same(pair.design_life(0.75), sp.log(2) / lam)


@pytest.mark.parametrize(("k", "n"), [(3, 5), (1, 12), (20, 40)])
def test_mttf_of_k_of_n(symbols, k, n):
    group = rk.k_of_n(k, rk.Component(mttf=symbols[3]).copies(n))
    assert group.mttf() == symbols[3] * sum(sp.Rational(1, i) for i in range(k, n + 1))


def test_repaired_parts(symbols):
    lam, mu, t, x = symbols
    unit, total = rk.Component(failure_rate=lam, repair_rate=mu), lam + mu
    assert unit.availability() == mu / total
    same(unit.availability(t), mu / total + lam / total * sp.exp(-total * t))
    same(
        unit.interval_availability(0, t), mu / total + lam * (1 - sp.exp(-total * t)) / total**2 / t
    )
    assert rk.parallel(unit, rk.Component(mttf=3, repair_rate=x)).mean_down_time() == 1 / (mu + x)
    same(rk.parallel(unit.copies(2)).mttf(), (3 * lam + mu) / (2 * lam**2))


def test_standby_chain(symbols):
    lam1, r, t, lam2 = symbols
    chain = rk.MarkovChain({(1, 2): lam1, (2, 1): r, (2, 3): lam2}, up=[1, 2])
    k1, k2 = lam1 + lam2 + r, lam1 * lam2
    x1, x2 = ((-k1 + sign * sp.sqrt(k1**2 - 4 * k2)) / 2 for sign in (1, -1))
    assert chain.mttf() == k1 / k2
    same(
        chain.reliability(t), ((k1 + x1) * sp.exp(x1 * t) - (k1 + x2) * sp.exp(x2 * t)) / (x1 - x2)
    )
    same(chain.probabilities(t)[2], lam1 * (sp.exp(x1 * t) - sp.exp(x2 * t)) / (x1 - x2))
    assert chain.probabilities() == {1: 0, 2: 0, 3: 1}


def test_cold_standby_with_a_switch(symbols):
    lam, _, t, p = symbols
    chain = rk.standby(rk.Component(failure_rate=lam), spares=2, switch=p)
    same(chain.reliability(t), sp.exp(-lam * t) * (1 + p * lam * t + (p * lam * t) ** 2 / 2))
    same(chain.mttf(), (1 + p + p**2) / lam)


def test_other_lifetimes(symbols):
    lam, scale, t, x = symbols
    worn = rk.Component(life=rk.Weibull(shape=x, scale=scale))
    same(rk.parallel(worn.copies(2)).mttf(), scale * sp.gamma(1 + 1 / x) * (2 - 2 ** (-1 / x)))
    late = rk.Component(life=rk.Exponential(lam, guaranteed_life=x))
    same(rk.parallel(late.copies(2)).mttf(), x + 3 / (2 * lam))
    same(late.design_life(0.5), x + sp.log(2) / lam)
    assert rk.HazardCurve(lambda t: 0.4 * t).reliability(t) == sp.exp(-(t**2) / 5)
    same(rk.HazardCurve(lambda t: lam * t).mttf(), sp.sqrt(sp.pi / (2 * lam)))


@pytest.mark.parametrize(
    "build",
    [
        lambda x: rk.series(rk.Component(mttf=x), rk.Component(life=rk.Weibull(shape=2, scale=3))),
        lambda x: rk.parallel(rk.Component(life=rk.Exponential(x, 1.5)), rk.Component(mttf=2)),
        lambda x: rk.Component(life=rk.Lognormal(median=x, sigma=0.5)),
        lambda x: rk.series(0.9, rk.standby(rk.Component(mttf=x, mttr=0.5), crews=2)),
        lambda x: rk.parallel(0.0, rk.standby(rk.Component(mttf=x)), rk.Component(mttf=1)),
        lambda x: rk.MarkovChain({(1, 2): x, (2, 3): x, (3, 1): x}, up=[1, 2]),
    ],
)
def test_a_formula_with_the_number_put_in_is_the_number(build):
    x = sp.Symbol("x", positive=True)
    for ask in (lambda b: b.mttf(), lambda b: b.hazard(2), lambda b: b.availability(2)):
        same(ask(build(x)).subs(x, 4), sp.Float(ask(build(4))))


def test_floats_become_exact():
    t = sp.Symbol("t")
    assert rk.Component(mttf=3).reliability(t) == sp.exp(-t / 3)
    assert rk.Component(mttf=2941.18).reliability(t) == sp.exp(-t * 100 / 294118)
    assert rk.series(0.9, t).reliability() == 9 * t / 10
    assert rk.spares_adequacy(0.5, t, 1) == (1 + t / 2) * sp.exp(-t / 2)


def test_long_series_and_parallel_stay_in_product_form():
    parts = sp.symbols("r:40")
    assert rk.series(parts).reliability() == sp.Mul(*parts)
    assert rk.parallel(parts).unreliability() == sp.Mul(*(1 - r for r in parts))
    assert rk.series([rk.Component(failure_rate=x) for x in parts]).mttf() == 1 / sum(parts)


@pytest.mark.parametrize(
    "block",
    [
        rk.standby(rk.Component(mttf=900), switch=0.99),
        rk.standby(rk.Component(mttf=733), spares=2, switch=0.99999),
        rk.standby(rk.Component(mttf=8760), dormant_rate=1e-5),
        rk.MarkovChain({(1, 2): 0.99999e-3, (1, 3): (1 - 0.99999) * 1e-3, (2, 3): 1e-3}, up=[1, 2]),
        rk.parallel(rk.Component(mttf=733, mttr=7), rk.Component(mttf=971)),
        rk.parallel(rk.Component(life=rk.Weibull.fit([300, 500, 900])).copies(2)),
        rk.Weibull(shape=2.37, scale=1234.5),
    ],
)
def test_awkward_numbers_give_a_formula_that_is_safe_in_floats(block):
    t = sp.Symbol("t")
    for quantity in (block.reliability, block.hazard):
        assert sp.lambdify(t, quantity(t))(500.0) == pytest.approx(quantity(500), rel=1e-9)


def test_mixed_and_degenerate_models(symbols):
    lam, mu, _, x = symbols
    unit = rk.Component(failure_rate=lam)
    assert rk.series(unit, 0).mttf() == 0
    assert rk.standby(unit, spares=30).mttf() == 31 / lam
    assert rk.Lognormal(median=mu, sigma=x).reliability(0) == 1
    late = rk.Component(life=rk.Exponential(lam, guaranteed_life=x))
    same(rk.series(late.copies(2)).design_life(0.5), x + sp.log(2) / (2 * lam))
    same(rk.series(late, rk.standby(unit)).mttf().subs(x, 0), 3 / (4 * lam))
    skewed = rk.Component(failure_rate=lam, repair=rk.Lognormal(median=2, sigma=0.83))
    same(skewed.availability(), 1 / (1 + 2 * lam * sp.exp(sp.Rational(83, 100) ** 2 / 2)))
    same(rk.HazardCurve(lambda t: lam * t**x).reliability(1), sp.exp(-lam / (x + 1)))
