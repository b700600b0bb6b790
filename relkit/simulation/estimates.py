"""Estimates with 95% intervals that hold for rare events too.

The familiar mean ± 1.96 standard errors shrinks to nothing when no failure is seen, just when we
know least. These intervals agree with it when failures are plentiful, and stay honest when not.
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

_TAIL = 0.025


@dataclass(frozen=True, repr=False)
class Estimate:
    """A simulated `value` and its 95% interval from `low` to `high`: floats, or arrays of them.

    It prints with the digits that the interval justifies.

    >>> Estimate(0.603712, 0.601177, 0.606266)
    0.6037 (95%: 0.6012 to 0.6063)
    """

    value: Any
    low: Any
    high: Any

    def __format__(self, spec: str) -> str:
        rows = zip(*map(np.ravel, (self.value, self.low, self.high)))
        return "\n".join("{} (95%: {} to {})".format(*_digits(row, spec)) for row in rows)

    def __repr__(self) -> str:
        return format(self)


def _digits(row: tuple[float, ...], spec: str) -> list[str]:
    """Round to the second digit of the interval's half-width, keeping two digits of each number."""
    if spec:
        return [format(number, spec) for number in row]
    half = (row[2] - row[1]) / 2
    texts = []
    for number in row:
        size = math.floor(math.log10(number)) if 0 < number < math.inf else None
        if size is None:
            texts.append(f"{number:g}")
            continue
        place = min(size, math.floor(math.log10(half)) if 0 < half < math.inf else size) - 1
        if -6 <= size <= 9:
            texts.append(f"{round(number, -place):.{max(0, -place)}f}")
        else:
            texts.append(f"{number:.{size - place}e}")
    return texts


def proportion(count: np.ndarray, runs: int) -> Estimate:
    """The share of runs in which something happened, with Clopper and Pearson's interval."""
    from scipy.special import betaincinv

    low = np.where(count > 0, betaincinv(np.maximum(count, 1), runs - count + 1, _TAIL), 0.0)
    rest = np.maximum(runs - count, 1)
    high = np.where(count < runs, betaincinv(count + 1, rest, 1 - _TAIL), 1.0)
    numbers = (count / runs, low, high)
    return Estimate(*(numbers if np.ndim(count) else map(float, numbers)))


def _gamma(mean: float, variance: float, tail: float) -> float:
    """A quantile of the gamma distribution with this mean and variance."""
    from scipy.special import gammaincinv

    if mean == 0 or variance == 0:
        return mean
    shape = mean**2 / variance
    return float(mean * gammaincinv(shape, tail) / shape)


def _student(runs: int) -> float:
    """The factor on a variance that has been estimated from only so many runs."""
    from scipy.special import ndtri, stdtrit

    return float(stdtrit(runs - 1, _TAIL) / ndtri(_TAIL)) ** 2


def total(amount: float, scatter: float, runs: int, least: float) -> Estimate:
    """The expected sum over the runs of something that is never negative, such as time down.

    `scatter` is the sum of the runs' squared deviations. This is Fay and Feuer's gamma interval:
    the upper end allows for one more contribution, of size `least` or more, that luck kept away.
    """
    if runs == 1:
        return Estimate(amount, 0.0, math.inf)
    scatter = max(scatter, min(amount, least) ** 2 / 2)  # a few runs may agree by chance
    variance = scatter * runs / (runs - 1) * _student(runs)
    unseen = max(least, scatter / amount if amount else 0)
    high = _gamma(amount + unseen, variance + unseen**2, 1 - _TAIL)
    return Estimate(amount, _gamma(amount, variance, _TAIL), high)


def mean_spell(time: float, ends: float, scatter: float, runs: int, longest: float = 0) -> Estimate:
    """The mean length of a spell: the `time` spent in such spells over the number that ended.

    `scatter` is the sum over the runs of (time − mean × ends)². The interval is the chi-square one
    of life testing, for the number of exponential spells that would give the same scatter. A skewed
    distribution hides its mean in rare long spells, so the upper end allows for another `longest`.
    """
    if runs == 1 or not time:
        return Estimate(time / ends if ends else math.inf, 0.0, math.inf)
    if not ends:
        return Estimate(math.inf, time / -math.log(_TAIL), math.inf)
    mean = time / ends
    variance = scatter * runs / (runs - 1) * _student(runs) + mean**2
    spread = min(variance / time**2, 1)  # 1 / the equivalent number of spells
    more = 1 + min(spread, 1 / ends)  # the next spell may have been about to end
    low = mean / _gamma(more, spread * more, 1 - _TAIL)
    extra = max(0, longest - mean)
    spread = min((variance + extra**2) / (time + extra) ** 2, 1)
    return Estimate(mean, low, (time + extra / 2) / ends / _gamma(1, spread, _TAIL))
