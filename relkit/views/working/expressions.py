"""SymPy expressions as terms, in a textbook's order: 2r − r², and λt rather than tλ."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import sympy

from relkit.views.notation import symbol
from relkit.views.working.algebra import size, speed
from relkit.views.working.terms import Term, constant, exp, product, total


def term_of(value: Any, known: Mapping[Any, Term] | None = None) -> Term:
    """The term for an expression, with each symbol in `known` standing for that term."""
    known = known or {}
    if value in known:
        return known[value]
    if value.is_Symbol:
        return Term("symbol", value=value)
    if value.is_Number:
        return -constant(-value) if value.is_extended_negative else constant(value)
    if value.is_Add:
        addends = sorted(value.args, key=_place_in_sum)
        first = next((i for i, x in enumerate(addends) if x.as_coeff_Mul()[0] > 0), 0)
        addends.insert(0, addends.pop(first))
        return total(term_of(x, known) for x in addends)
    if isinstance(value, sympy.exp):
        return exp(term_of(sympy.factor_terms(value.args[0]), known))
    if value.is_Mul or (value.is_Pow and value.exp.is_Number and value.exp < 0):
        return _fraction(value, known)
    if value.is_Pow and value.exp == sympy.S.Half:
        return Term("sqrt", term_of(value.base, known))
    if value.is_Pow:
        return term_of(value.base, known) ** term_of(value.exp, known)
    if isinstance(value, sympy.gamma | sympy.log):
        return Term("Γ" if isinstance(value, sympy.gamma) else "ln", term_of(value.args[0], known))
    return Term("other", value=value.xreplace({s: term.value for s, term in known.items()}))


def _fraction(value: Any, known: Mapping[Any, Term]) -> Term:
    number, rest = value.as_coeff_Mul()
    top, bottom, growth = [], [], []
    for factor in sorted(sympy.Mul.make_args(rest), key=_place_in_product):
        if isinstance(factor, sympy.exp):
            growth.append(factor)
        elif factor.is_Pow and factor.exp.is_Number and factor.exp < 0:
            bottom.append(factor.base**-factor.exp)
        else:
            top.append(factor)
    above, below = (abs(number.p), number.q) if number.is_Rational else (abs(number), 1)
    if number.is_Rational and not top and not bottom:
        above, below = abs(number), 1
    decimal = [abs(number), *top, *growth] if below != 1 and not bottom else []
    top = [sympy.sympify(above)] * (above != 1) + top
    bottom = [sympy.sympify(below)] * (below != 1) + bottom
    factors = [term_of(x, known) for x in top]
    if bottom:
        factors = [product(factors) / product(term_of(x, known) for x in bottom)]
    term = product(factors + [term_of(x, known) for x in growth])
    if decimal:  # 3t/10 among symbols, but 0.3t among numbers
        term = Term("either", term, product(term_of(x, known) for x in decimal), value=term.value)
    return -term if number < 0 else term


def _place_in_sum(addend: Any) -> tuple[float, float, int, str]:
    """Slow exponentials come before fast ones, and low powers before high."""
    decay = degree = 0.0
    for factor in sympy.Mul.make_args(addend):
        if isinstance(factor, sympy.exp):
            decay += speed(factor.args[0])[0]
        elif factor.free_symbols:
            power = factor.as_base_exp()[1]
            degree += max(float(power), 0) if power.is_Number else 1
    rest = addend.as_coeff_Mul()[1]
    return decay, degree, size(rest), str(rest).replace("*", " ")


def _place_in_product(factor: Any) -> tuple[int, str]:
    base = factor.as_base_exp()[0]
    if not base.is_Symbol:
        return (2 if base.free_symbols else -1), str(base)
    name = symbol(base.name).plain
    return (3 if name == "t" else int(name.isascii())), name
