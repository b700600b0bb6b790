"""Putting symbolic results in the form a textbook gives them."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import Any

import sympy

MOST_TERMS = 130


class NoShortForm(Exception):
    """There is no closed form, or none short enough to be worth writing out."""


def tidy(value: Any) -> Any:
    """A sum of exponentials or a polynomial multiplied out, or a fraction in lowest terms."""
    if value.is_Atom or size(value) > 2000:
        return value
    try:
        return _added(exponential_terms(value))
    except NoShortForm:
        return _without_common_decay(value)


def _added(terms: dict[Any, Any], less: Any = 0) -> Any:
    return sympy.Add(*(c * sympy.exp(exponent - less) for exponent, c in terms.items()))


def _without_common_decay(value: Any) -> Any:
    """A ratio of two sums of exponentials, such as a hazard, divided through by the slowest."""
    factors = sympy.Mul.make_args(value)
    divisors = [f for f in factors if f.is_Pow and f.exp == -1 and f.has(sympy.exp)]
    if len(divisors) != 1:
        return value
    try:
        top = exponential_terms(sympy.Mul(*(f for f in factors if f not in divisors)))
        bottom = exponential_terms(divisors[0].base)
    except NoShortForm:
        return value
    slowest = min(bottom, key=speed)
    if not all(sympy.factor_terms(e / slowest).is_Number for e in [*top, *bottom] if slowest):
        slowest = 0
    return _added(top, slowest) / _added(bottom, slowest)


def speed(exponent: Any) -> tuple[float, str]:
    """A key that sorts exponents from slow to fast, taking every symbol as 1."""
    value = exponent.xreplace(dict.fromkeys(exponent.free_symbols, sympy.S.One))
    return float(f"{abs(complex(value)):.12g}") if value.is_finite else 0.0, str(-exponent)


def exponential_terms(value: Any) -> dict[Any, Any]:
    """An expression multiplied out as {exponent: coefficient}.

    >>> t = sympy.Symbol("t")
    >>> exponential_terms(1 - (1 - sympy.exp(-t)) ** 2)
    {-t: 2, -2*t: -1}
    """
    terms = {exponent: _simplest(c) for exponent, c in _multiply_out(value).items()}
    # With long decimals, terms that cancel exactly can leave a trace in the last digits.
    return {e: c for e, c in terms.items() if not (c.is_zero or (c.is_Float and abs(c) < 1e-300))}


@lru_cache(maxsize=256)
def _multiply_out(value: Any) -> dict[Any, Any]:
    zero, one = sympy.S.Zero, sympy.S.One
    if isinstance(value, sympy.exp):
        return {sympy.expand_mul(value.args[0]): one}
    if not value.has(sympy.exp):
        return {zero: value}
    if value.is_Add:
        return _collect([term for x in value.args for term in _multiply_out(x).items()])
    if value.is_Mul:
        factors = value.args
    elif value.is_Pow and value.exp.is_Integer and 0 < value.exp < MOST_TERMS:
        factors = (value.base,) * int(value.exp)
    else:
        raise NoShortForm
    terms = {zero: one}
    for factor in factors:
        others = _multiply_out(factor).items()
        terms = _collect([(e + f, c * d) for e, c in terms.items() for f, d in others])
    return terms


def _collect(terms: list[tuple[Any, Any]]) -> dict[Any, Any]:
    collected: dict[Any, Any] = {}
    for exponent, c in terms:
        collected[exponent] = collected.get(exponent, 0) + c
    if len(collected) > MOST_TERMS:
        raise NoShortForm
    return collected


def _simplest(value: Any) -> Any:
    if value.is_Atom or value.has(sympy.Float) or size(value) > 400:
        return value
    if value.is_polynomial() and value.free_symbols:
        if _expanded_terms(value) > 10 * MOST_TERMS:
            return value
        expanded = sympy.expand(value)
        return expanded if size(expanded) <= max(30, size(value)) else value
    if len(value.free_symbols) > 8 or not value.is_rational_function():
        return value
    factored = sympy.factor(value)
    return factored if size(factored) <= 1.3 * size(value) else value


@lru_cache(maxsize=4096)
def size(value: Any) -> int:
    """The number of symbols, numbers and operations it takes to write an expression."""
    return 1 + sum(size(x) for x in value.args)


def _expanded_terms(value: Any) -> int:
    if value.is_Add:
        return sum(map(_expanded_terms, value.args))
    if value.is_Mul:
        return math.prod(map(_expanded_terms, value.args))
    if value.is_Pow and value.exp.is_Integer and value.exp > 0:
        return math.comb(_expanded_terms(value.base) + int(value.exp) - 1, int(value.exp))
    return 1
