"""What the words of the model mean: shapes, sharing, copies, standby, lifetimes and fits."""

import copy
import math
import pickle

import numpy as np
import pytest
import sympy as sp
from scipy import stats

import relkit as rk

UNIT = rk.Component("A", failure_rate=0.1, repair_rate=0.2)
BLOCKS = {
    "component": UNIT,
    "group": rk.k_of_n(2, UNIT.copies(3)),
    "chain": rk.standby(UNIT),
    "mixed": rk.parallel(rk.standby(UNIT), rk.series(0.9, UNIT)),
    "network": rk.network([("s", "x", UNIT), ("x", "t", 0.9), ("s", "t", UNIT.copies(1)[0])]),
}


@pytest.mark.parametrize(
    "quantity", ["reliability", "unreliability", "pdf", "hazard", "availability"]
)
@pytest.mark.parametrize("name", BLOCKS)
def test_the_answer_has_the_shape_of_the_question(name, quantity):
    ask = getattr(BLOCKS[name], quantity)
    for t in (2, np.float32(2), np.array(2), sp.Integer(2)):
        assert type(ask(t)) is float
    assert ask([[0, 1], [2, 3]])[1, 0] == pytest.approx(ask(2))
    assert ask([]).shape == (0,)


def test_a_fixed_probability_is_the_same_at_all_times():
    block = rk.parallel(0.9, 0.9)
    assert block.reliability([0, 5]) == pytest.approx([0.99, 0.99])
    assert (block.availability(), block.interval_availability(0, 1)) == pytest.approx((0.99, 0.99))


def test_intervals_broadcast_and_may_be_instants():
    found = UNIT.interval_availability([0, 0, 5], [0, 1e9, 10])
    later = 2 / 3 + (math.exp(-1.5) - math.exp(-3)) / 4.5
    assert found == pytest.approx([1, 2 / 3 + 1 / 9e8, later], rel=1e-11)


def test_copies_share_inside_but_not_with_each_other():
    a, b, c = (rk.Component(name, reliability=0.5) for name in "abc")
    block = rk.parallel(rk.series(a, b), rk.series(a, c))
    assert block.reliability() == 0.375
    assert rk.series(block, *block.copies(2)).reliability() == 0.375**3


def test_many_shared_parts_in_a_ring():
    parts = rk.Component(reliability=0.5).copies(60)
    ring = rk.series([rk.parallel(parts[i - 1], parts[i]) for i in range(60)])
    assert ring.reliability() == pytest.approx(int(sp.lucas(60)) / 2**60)


def test_fifty_of_a_hundred_unlike_parts():
    chances = np.linspace(0.3, 0.8, 100)
    counts = np.ones(1)
    for p in chances:
        counts = np.convolve(counts, [1 - p, p])
    assert rk.k_of_n(50, chances).reliability() == pytest.approx(counts[50:].sum())


def test_like_repaired_parts_are_counted_not_listed():
    unit = rk.Component(failure_rate=0.1, repair_rate=0.1)
    hot = rk.standby(unit, active=50, spares=50, crews=100, dormant_rate=0.1)
    group = rk.k_of_n(50, unit.copies(100))
    for quantity in ("mttf", "availability", "mean_up_time"):
        assert getattr(group, quantity)() == pytest.approx(getattr(hot, quantity)())
    assert hot.without_repair().mttf() == pytest.approx(group.without_repair().mttf())


def test_repair_does_not_help_a_series_to_last():
    worn = rk.Component(life=rk.Weibull(shape=2, scale=10), repair=rk.Lognormal(median=1, sigma=1))
    assert rk.series(worn, UNIT).reliability(5) == pytest.approx(math.exp(-0.25 - 0.5))
    up_time = 10 * math.gamma(1.5)
    assert worn.availability() == pytest.approx(up_time / (up_time + math.exp(0.5)))


def test_a_fixed_part_beside_repaired_ones_works_or_not_from_the_start():
    a, b = UNIT.copies(2)
    assert rk.parallel(a, rk.series(0.75, b)).mttf() == pytest.approx(0.75 * 25 + 0.25 * 10)


def test_a_chain_nests_like_the_component_it_describes():
    chain = rk.MarkovChain({("up", "down"): 0.1, ("down", "up"): 0.2}, up="up")
    pair = rk.parallel(chain.copies(2))
    assert (pair.mttf(), pair.mean_up_time()) == pytest.approx((25, 20))


def test_names_are_made_distinct():
    twins = [rk.Component("A", reliability=p) for p in (0.5, 0.25)]
    assert rk.importance(rk.series(*twins, 1)) == {"A (1)": 0.25, "A (2)": 0.5, "part 3": 0.125}


def test_a_model_survives_pickling():
    assert pickle.loads(pickle.dumps(BLOCKS["mixed"])).mttf() == BLOCKS["mixed"].mttf()


@pytest.mark.parametrize(("shape", "limit"), [(0.3, math.inf), (0.5, 0.25), (0.7, 0)])
def test_early_failing_pair_at_time_zero(shape, limit):
    pair = rk.parallel(rk.Component(life=rk.Weibull(shape=shape, scale=4)).copies(2))
    assert pair.hazard(0) == pytest.approx(limit)


LIVES = [
    (rk.Exponential(0.5, guaranteed_life=1), stats.expon(1, 2)),
    (rk.Weibull(shape=0.7, scale=3), stats.weibull_min(0.7, scale=3)),
    (rk.Lognormal(median=2, sigma=1.5), stats.lognorm(1.5, scale=2)),
    (rk.HazardCurve(lambda t: 0.4 * t), stats.weibull_min(2, scale=5**0.5)),
    (rk.HazardCurve(lambda t: 0.5 / math.sqrt(t)), stats.weibull_min(0.5)),
    (rk.HazardCurve(lambda t: 0.5 if t >= 1.3 else 0), stats.expon(1.3, 2)),
    (rk.HazardCurve(lambda t: 1 / (10 - t)), stats.uniform(0, 10)),
]


@pytest.mark.parametrize(("life", "reference"), LIVES)
def test_lifetimes_agree_with_scipy(life, reference):
    t = np.array([0.01, 7, 2])
    assert life.reliability(t) == pytest.approx(reference.sf(t), rel=1e-9)
    assert life.pdf(t) == pytest.approx(reference.pdf(t), rel=1e-9)
    assert life.hazard(t) == pytest.approx(reference.pdf(t) / reference.sf(t), rel=1e-9)
    assert life.design_life([0.9, 0.2]) == pytest.approx(reference.isf([0.9, 0.2]), rel=1e-9)
    assert life.mttf() == pytest.approx(reference.mean(), rel=1e-9)
    assert rk.series(rk.Component(life=life)).mttf() == pytest.approx(reference.mean(), rel=1e-9)
    assert stats.kstest(life.sample(2000, seed=3), reference.cdf).pvalue > 0.01


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("kind", [rk.Exponential, rk.Weibull, rk.Lognormal])
def test_a_fit_is_likelier_than_its_neighbours(kind, seed):
    rng = np.random.default_rng(seed)
    lives = 10.0 ** (3 * seed - 9) * rng.weibull(0.4 + seed, 40)
    stop = np.sort(lives)[rng.integers(2, 40)]
    failures, survivors = lives[lives < stop], np.full((lives >= stop).sum(), stop)

    def likelihood(life):
        return np.log(life.pdf(failures)).sum() + np.log(life.reliability(survivors)).sum()

    best = kind.fit(failures, survivors)
    for name, value in vars(best).items():
        for step in (0.9999, 1.0001) if value else ():
            assert likelihood(kind(**vars(best) | {name: value * step})) < likelihood(best)
    assert rk.Component(life=best).mttf() == best.mttf()


def test_a_model_can_be_copied_after_giving_a_formula():
    pair = rk.parallel(rk.standby(UNIT).copies(2))
    pair.blocks[0].reliability(sp.Symbol("t"))
    assert copy.deepcopy(pair).mttf() == pair.mttf()


@pytest.mark.parametrize("down", ["gone", "failed", "all up", 0, None])
def test_the_names_of_states_do_not_matter(down):
    chain = rk.MarkovChain({("ok", down): 0.1, (down, "ok"): 0.2}, up=["ok"])
    assert rk.parallel(chain, UNIT).mttf() == pytest.approx(25)


def test_repairs_that_cannot_prevent_a_failure_need_no_constant_rates():
    worn = rk.Component(life=rk.Weibull(shape=2, scale=10), mttr=1)
    for block in (
        rk.network([("s", "x", worn), ("x", "t", UNIT)]),
        rk.series(worn, UNIT, rk.parallel(worn, 0.5)),
    ):
        assert block.reliability(5) == pytest.approx(math.exp(-0.25 - 0.5))
        assert rk.explain(block, "reliability", t=5).value == pytest.approx(math.exp(-0.75))


def test_hazards_that_hold_only_over_part_of_the_range():
    assert rk.HazardCurve(lambda t: 0.05 * t**-0.95).reliability(1) == pytest.approx(
        1 / math.e, 1e-9
    )
    life = rk.HazardCurve(lambda t: 0.1 - 0.001 * t).design_life(0.5)
    assert 0.1 * life - 0.0005 * life**2 == pytest.approx(math.log(2), rel=1e-9)
    table = rk.HazardCurve(lambda t: [0.1, 0.2, 0.4][int(t)])
    assert table.reliability(2.5) == pytest.approx(math.exp(-0.5), rel=1e-9)
