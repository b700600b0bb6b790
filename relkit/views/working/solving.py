"""The algebra behind a chain's equations. States are numbered from 0."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import sympy
from mpmath.libmp import NoConvergence

from relkit.views.working.algebra import NoShortForm
from relkit.views.working.terms import DIGITS

Rates = dict[tuple[int, int], Any]


def solve_linear(rows: list[list[Any]]) -> list[Any]:
    """The solution of linear equations, each row holding its coefficients and then its constant."""
    from sympy.polys.matrices import DomainMatrix

    matrix = DomainMatrix.from_Matrix(sympy.Matrix(rows)).to_field().to_sparse()
    reduced, pivots = matrix.rref()
    if pivots != tuple(range(len(rows[0]) - 1)):
        raise NoShortForm
    return list(reduced.to_Matrix()[: len(pivots), -1])


def generator(rates: Rates, n: int) -> sympy.Matrix:
    """The matrix with each rate from row to column, and rows that add up to zero."""
    matrix = sympy.zeros(n)
    for (i, j), rate in rates.items():
        matrix[i, j] += rate
        matrix[i, i] -= rate
    return matrix


class Modes(NamedTuple):
    """Every state's probability as a sum of exponentials."""

    polynomial: Any  # in x; its roots are the exponents, apart from one zero
    roots: dict[Any, Any]  # symbols for the two roots of a quadratic, and their values
    quadratic: tuple[Any, ...]  # its b and c, in x² + bx + c
    probabilities: list[Any]


def modes(rates: Rates, n: int, start: dict[int, Any], t: Any, numeric: bool, used: int) -> Modes:
    """Solve dP/dt = P G by the Laplace transform and partial fractions.

    `used` is how many symbols x_1, x_2, ... other chains have taken.
    """
    x = sympy.Dummy("x")
    shifted = x * sympy.eye(n) - generator(rates, n)
    polynomial = sympy.expand(shifted.det(method="berkowitz"))
    roots: dict[Any, int] = {}
    named: dict[Any, Any] = {}
    quadratic: tuple[Any, ...] = ()
    for factor, times in sympy.factor_list(polynomial, x)[1]:
        poly = sympy.Poly(factor, x)
        if poly.degree() == 1:
            found = [sympy.factor(-poly.nth(0) / poly.nth(1))]
        elif numeric:
            try:
                found = poly.nroots(n=DIGITS, maxsteps=400)
            except NoConvergence:
                raise NoShortForm from None
            if not all(root.is_real for root in found):
                raise NoShortForm
        elif poly.degree() == 2 and not named:
            _, b, c = poly.monic().all_coeffs()
            if (b**2 - 4 * c).is_negative:
                raise NoShortForm
            gap = sympy.sqrt(sympy.expand(b**2 - 4 * c))
            named = {sympy.Dummy(f"x_{used + i}"): (s * gap - b) / 2 for i, s in ((1, 1), (2, -1))}
            quadratic = b, c
            found = list(named)
        elif poly.degree() > 0:
            raise NoShortForm
        else:
            continue
        roots.update(dict.fromkeys(found, times))

    probabilities = []
    for state in range(n):
        top = sum(p * shifted.cofactor(state, i, method="berkowitz") for i, p in start.items())
        transform = sympy.cancel(top / polynomial)
        top, bottom = (sympy.Poly(side, x) for side in sympy.fraction(transform))
        poles = {root: _order(bottom, named.get(root, root), m) for root, m in roots.items()}
        terms = []
        for root, order in poles.items():
            rest = top.as_expr() / bottom.LC()
            rest /= sympy.Mul(*((x - other) ** m for other, m in poles.items() if other != root))
            for k in range(order):
                power = order - 1 - k
                c = rest.diff(x, k).subs(x, root) / (math.factorial(k) * math.factorial(power))
                c = c if numeric or named else sympy.factor(c)
                terms.append(c * t**power * sympy.exp(root * t))
        probabilities.append(sympy.Add(*terms))
    return Modes(sympy.Poly(sympy.cancel(polynomial / x), x), named, quadratic, probabilities)


def _order(poly: sympy.Poly, root: Any, most: int) -> int:
    """How many times `root` is a root."""
    for order in range(most):
        value = sympy.expand(poly.as_expr().subs(poly.gen, root))
        if not (value.is_zero or (value.is_Float and abs(value) < 1e-280)):
            return order
        poly = poly.diff()
    return most
