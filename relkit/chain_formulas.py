"""The state equations of a chain solved with symbols, by the Laplace transform."""

from functools import cached_property
from typing import Any

import numpy as np
import sympy
from sympy import Add, Expr

from relkit import limits, state_equations
from relkit.numbers import Array, exact


class ExactChain:
    """A chain whose rates are exact fractions of polynomials in its symbols."""

    infinity = sympy.oo

    def __init__(self, rates: Array, start: Array) -> None:
        states = len(start)
        if states > limits.FORMULA_STATES:
            raise self._too_large(f"{states} states")
        values = [exact(x) for x in (*rates.flat, *start)]
        symbols = len(set().union(*(x.free_symbols for x in values)))
        if states > 2 and states * symbols > limits.FORMULA_CHAIN:
            raise self._too_large(f"{states} states and {symbols} symbols")
        self.s = sympy.Dummy("s")
        self.field, (self._s, *entries) = sympy.sfield([self.s, *values], domain=sympy.QQ)
        table = np.empty(len(entries), dtype=object)
        for i, entry in enumerate(entries):
            table[i] = entry
        self.rates, self.start = table[:-states].reshape(states, states), table[-states:]

    @staticmethod
    def _too_large(size: str) -> ValueError:
        return ValueError(
            f"a chain of {size} is too large for a formula (the limits are "
            f"{limits.FORMULA_STATES} states, and {limits.FORMULA_CHAIN} for states × symbols): "
            f"{limits.USE_NUMBERS}"
        )

    @cached_property
    def _long_run(self) -> Array:
        return state_equations.long_run(self.rates, self.start)

    @cached_property
    def _transforms(self) -> Array:
        # The transform of Pᵢ(t) is the time spent in state i, if every state also leaks at rate s.
        return state_equations.time_spent(self.rates, self.start * 0 + self._s, self.start)

    def time_before_last(self) -> Expr:
        """The mean time until the last state is reached."""
        rates = self.rates[:-1]
        time = state_equations.time_spent(rates[:, :-1], rates[:, -1], self.start[:-1])
        return self.field(time.sum()).as_expr()

    def weighted(self, weights: dict[Any, Expr], t: Expr | None) -> Expr:
        """Σ weight × Pᵢ(t), or its long-run value when t is None."""
        values = self._long_run if t is None else self._transforms
        total = self.field(sum(values[i] * self.field(weight) for i, weight in weights.items()))
        if t is None or not total:
            return sympy.factor(total.as_expr())
        above, below = (
            sympy.Poly(x.as_expr(), self.s, field=True) for x in (total.numer, total.denom)
        )
        factors = [
            (sympy.Poly(factor.as_expr(), self.s, field=True), times)
            for factor, times in total.denom.factor_list()[1]
            if factor.as_expr().has(self.s)
        ]
        if any(f.degree() > 2 or (f.degree() == 2 and times > 1) for f, times in factors):
            raise ValueError(
                "the solution of this chain in time needs the roots of a cubic or worse, so it has "
                f"no tidy formula: {limits.USE_NUMBERS}. Its MTTF and long run do have formulas"
            )
        pieces = []
        for factor, times in factors:  # partial fractions
            factor = factor.monic()
            rest = below.exquo(factor**times)
            top = (above * rest.invert(factor**times)).rem(factor**times)
            pieces.append(self._inverse(top, factor, times, t))
        return Add(*pieces)

    @staticmethod
    def _inverse(top: sympy.Poly, factor: sympy.Poly, times: int, t: Expr) -> Expr:
        """The function of time whose transform is top/factor^times."""
        if factor.degree() == 1:
            root = -factor.nth(0)
            top = top.unify(factor)[0].shift(root)
            powers = (top.nth(times - 1 - k) * t**k / sympy.factorial(k) for k in range(times))
            return Add(*powers) * sympy.exp(root * t)
        k1, k2 = factor.nth(1), factor.nth(0)
        gap = sympy.sqrt(k1**2 - 4 * k2)
        slope = sympy.factor(top.nth(1))
        middle = sympy.factor(2 * top.nth(0) - slope * k1)
        if gap.is_imaginary:  # a chain that goes round a loop can oscillate
            beat = abs(gap)
            wave = slope * sympy.cos(beat * t / 2) + middle / beat * sympy.sin(beat * t / 2)
            return wave * sympy.exp(-k1 * t / 2)
        return Add(*((slope + middle / g) / 2 * sympy.exp((g - k1) * t / 2) for g in (gap, -gap)))
