"""Every figure that the lessons teach, against values computed independently of relkit."""

import math
from importlib.resources import files

import numpy as np
import pytest

import relkit as rk


def agrees(value, printed):
    """Whether `value` rounds to the figure as printed."""
    digits, _, power = printed.partition("e")
    half_unit = 0.5 * 10.0 ** (int(power or 0) - len(digits.partition(".")[2]))
    return abs(value - float(printed)) <= half_unit * 1.000001


def check(values, printed):
    for value, figure in zip(values, printed.split(), strict=True):
        assert agrees(value, figure), f"{value} is not {figure}"


TRANSMITTER = rk.Component("T", failure_rate=0.00034)
CONVEYOR = rk.Component("C", failure_rate=0.1, repair_rate=0.2)


def test_01_transmitter():
    life = rk.Exponential(0.00034)
    check(
        [life.reliability(720), life.mttf(), life.reliability(life.mttf())],
        "0.782861 2941.18 0.368",
    )


def test_01_bounds():
    lower, upper = rk.reliability_bounds(0.0002, 0.0005, 720)
    assert (lower, upper) == pytest.approx((math.exp(-0.36), math.exp(-0.144)))
    assert (
        lower
        < rk.HazardCurve(lambda t: 0.00035 + 0.00015 * np.sin(t / 50)).reliability(720)
        < upper
    )


def test_01_guaranteed_life():
    life = rk.Exponential(1, guaranteed_life=5)
    assert life.reliability([0, 4.9, 5]).tolist() == [1, 1, 1]
    assert life.reliability(7) == pytest.approx(math.exp(-2))
    check([life.mttf(), life.design_life(0.5), life.design_life(0.9)], "6.00000 5.69315 5.10536")


def test_02_welding_motor():
    check(rk.spares_adequacy(0.05, 10, [0, 1, 2, 3]), "0.606531 0.909796 0.985612 0.998248")
    assert rk.spares_needed(0.05, 10, 0.99) == 3
    check([rk.standby(rk.Component(failure_rate=0.05), spares=2).reliability(10)], "0.985612")


def test_03_branches_in_parallel():
    rows = [
        (0.65, 0.72, 0.77, 0.82),
        (0.75, 0.67, 0.95),
        (0.9, 0.77, 0.68, 0.81, 0.82),
        (0.95, 0.87),
    ]
    branches = [rk.series(row) for row in rows]
    blocks = [*branches, rk.parallel(branches)]
    check([x.reliability() for x in blocks], "0.295495 0.477375 0.312998 0.826500 0.956113")


def test_03_stages_in_series():
    stages = [
        rk.parallel(row) for row in [(0.81, 0.83, 0.78, 0.79), (0.92, 0.81, 0.82), (0.98, 0.91)]
    ]
    blocks = [*stages, rk.series(stages), rk.series(0.9, rk.parallel(0.8, 0.7))]
    check([x.reliability() for x in blocks], "0.998508 0.997264 0.998200 0.993983 0.846000")


def test_04_radio():
    parts = (0.8, 0.9, 0.85)
    stages = [rk.parallel(r, r) for r in parts]
    blocks = [rk.parallel(rk.series(parts).copies(2)), rk.series(stages), *stages]
    check([x.reliability() for x in blocks], "0.849456 0.929016 0.960000 0.990000 0.977500")


def test_05_two_transmitters():
    pair = rk.parallel(TRANSMITTER.copies(2))
    check([pair.reliability(720), pair.mttf(), pair.hazard(720)], "0.952851 4411.76 1.21313e-4")
    slip = 0.00034 * TRANSMITTER.unreliability(720) / (1 - 0.5 * TRANSMITTER.reliability(720) ** 2)
    check([slip], "1.06446e-4")


@pytest.mark.parametrize("rate", [0.5, 1, 2])
def test_05_hazard_climbs_to_the_rate(rate):
    units = rk.Component(failure_rate=rate).copies(2)
    check(rk.parallel(units).hazard([0, 4 / rate]) / rate, "0.000000 0.990758")
    assert rk.series(units).hazard([0, 1, 9]) == pytest.approx(2 * rate)


def test_06_three_of_four():
    part = rk.Component(failure_rate=0.88e-3)
    group = rk.k_of_n(3, part.copies(4))
    check(
        [part.reliability(500), group.reliability(500), group.mttf()], "0.644036 0.552407 662.879"
    )


def test_06_trunk_routes():
    route = rk.Component(failure_rate=1)
    trunk = rk.k_of_n(2, route.copies(3))
    assert trunk.mttf() == pytest.approx(5 / 6)
    assert trunk.design_life(0.5) == pytest.approx(route.design_life(0.5))


def test_06_pumps():
    life = rk.Weibull.from_mean_cov(2, 0.3)
    pumps = rk.Component(life=life).copies(5)
    station = rk.k_of_n(3, pumps)
    check([life.shape, life.scale, life.reliability(1)], "3.71377 2.21573 0.949235")
    check([station.reliability(1), rk.series(pumps).reliability(1)], "0.998789 0.770669")
    chart = rk.Weibull(shape=3.72, scale=2.216).reliability(1)
    check([station.mttf(), chart, rk.k_of_n(3, [chart] * 5).reliability()], "2.00418 0.9495 0.999")


def cycle(block):
    return (
        block.unavailability(),
        block.failure_frequency(),
        block.mean_up_time(),
        block.mean_down_time(),
    )


def test_07_cycle():
    check(cycle(CONVEYOR), "0.333333 0.0666667 10.00000 5.00000")
    check([CONVEYOR.mean_cycle_time(), CONVEYOR.availability()], "15.00000 0.666667")


def test_08_two_like_parts():
    pair = rk.parallel(CONVEYOR.copies(2))
    check(cycle(rk.series(CONVEYOR.copies(2))), "0.555556 0.0888889 5.00000 6.25000")
    check(cycle(pair), "0.111111 0.0444444 20.00000 2.50000")
    check([pair.mttf(), pair.without_repair().mttf()], "25.00000 15.00000")


def test_08_three_in_parallel():
    group = rk.parallel([rk.Component(mttf=100, mttr=hours) for hours in (2, 4, 8)])
    check([group.mean_down_time(), 2 * 4 * 8 / (2 + 4 + 8)], "1.142857 4.571429")


@pytest.mark.parametrize(
    ("build", "figures", "lecture"),
    [
        (lambda parts: rk.series(parts[0]), "0.683262 0.772246 0.666667", "0.772"),
        (rk.series, "0.466847 0.603689 0.444444", "0.596364"),
        (rk.parallel, "0.899677 0.940802 0.888889", "0.948128"),
    ],
)
def test_09_three_availabilities(build, figures, lecture):
    system = build(CONVEYOR.copies(2))
    check(
        [system.availability(10), system.interval_availability(0, 10), system.availability()],
        figures,
    )
    check([build([CONVEYOR.interval_availability(0, 10)] * 2).availability()], lecture)


def test_10_standby_chain():
    arrows = {(1, 2): 0.01, (2, 1): 0.1, (2, 3): 0.1}
    for chain in (rk.MarkovChain(x, up=[1, 2], start=1) for x in (arrows, arrows | {(3, 2): 0.1})):
        check([chain.reliability(30), chain.mttf()], "0.884921 210.0000")
    check([chain.availability(30), chain.availability()], "0.942464 0.916667")


def test_10_crews():
    unit = rk.Component(failure_rate=0.01, repair_rate=0.1)
    check([rk.standby(unit, crews=n).availability() for n in (1, 2)], "0.990991 0.995475")


def test_10_unlike_units():
    arrows = {
        (1, 2): 0.01,
        (2, 3): 0.1,
        (2, 1): 0.1,
        (3, 4): 0.1,
        (3, 2): 0.2,
        (4, 1): 0.2,
        (4, 3): 0.01,
    }
    check([rk.MarkovChain(arrows, up=[1, 2, 4], start=1).availability()], "0.976999")


def bridges(count, r):
    ends = [(0, "x"), (0, "y"), ("x", "y"), ("x", 1), ("y", 1)]

    def node(i, end):
        return i + end if isinstance(end, int) else (i, end)

    return rk.network(
        [(node(i, a), node(i, b), r) for i in range(count) for a, b in ends], 0, count
    )


def test_11_networks():
    grid = [((i, j), (i, j + 1), 0.9) for i in range(5) for j in range(4)]
    grid += [(a[::-1], b[::-1], r) for a, b, r in grid]
    blocks = bridges(1, 0.95), bridges(10, 0.9), rk.network(grid, (0, 0), (4, 4))
    check([x.reliability() for x in blocks], "0.994780625 0.80448792818143 0.97555658950537")


def table(name):
    lines = (files("relkit") / "data" / name).read_text(encoding="utf-8").split()
    return np.array([float(line.split(",")[-1]) for line in lines[1:]])


def test_12_published_tables():
    aircon = table("proschan_aircon_two_aircraft.csv")
    check([rk.Exponential.fit(x).mttf() for x in (aircon[24:], aircon[:24])], "108.083 64.125")
    bearings = rk.Weibull.fit(table("ball_bearings.csv"))
    check([bearings.shape, bearings.scale], "2.10206 81.878")
    hours = table("transceiver_repair_times.csv")
    repair = rk.Lognormal.fit(hours)
    check([hours.size, hours.mean(), repair.median, repair.sigma], "46 3.606522 1.93168 1.10179")


MAINS = [0.75, 0.75, 0.75, 0.60]
TAPS = [(0, 0.6), (0, 0.8), (1, 0.8), (1, 0.6), (2, 0.8), (2, 0.75), (3, 0.8)]
CUSTOMERS = [210, 210, 210, 1, 1, 10, 10]
FEEDER = {
    (1, 4): ("0.23925 14.9436 3.57525", "0.240 14.90 3.58"),
    (2, 3, 5): ("0.25225 14.4311 3.64025", "0.253 14.40 3.64"),
    (6,): ("0.24900 14.5542 3.62400", "0.250 14.51 3.63"),
    (7,): ("0.25225 14.2765 3.60125", "0.253 14.24 3.60"),
}


def faults(point, line_rate):
    section, lateral = TAPS[point - 1]
    main = [(line_rate(km), 5 if i == section else 1) for i, km in enumerate(MAINS)]
    return [*main, (line_rate(lateral), 5), (0.015, 200)]


def indices(point):
    """Failures a year, hours an outage and hours a year. With a year long enough, the exact
    series rule is the shortcut."""
    year = 1e12
    parts = [
        rk.Component(failure_rate=x / year, mttr=r) for x, r in faults(point, lambda km: 0.065 * km)
    ]
    supply = rk.series(parts)
    return (
        supply.failure_frequency() * year,
        supply.mean_down_time(),
        supply.unavailability() * year,
    )


@pytest.mark.parametrize(("points", "figures"), FEEDER.items())
def test_13_load_points(points, figures):
    for point in points:
        check(indices(point), figures[0])
        rates, hours = np.transpose(faults(point, lambda km: 0.049 if km == 0.75 else 0.065 * km))
        check([rates.sum(), rates @ hours / rates.sum(), rates @ hours], figures[1])


def test_13_feeder_indices():
    saifi, _, saidi = np.average([indices(point) for point in range(1, 8)], 0, CUSTOMERS)
    check([saifi, saidi], "0.247993 3.618367")
