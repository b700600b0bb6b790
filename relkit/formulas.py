"""Keeping symbolic answers short, and integrating them.

SymPy's `simplify` and `integrate` can take minutes. Nearly every formula here is a sum of
exponentials, so it is multiplied out and then handled one term at a time.
"""

import math
from collections import Counter
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import sympy
from sympy import Add, Expr, Mul, S

from relkit import limits
from relkit.chances import Chances

Terms: TypeAlias = dict[Expr, Expr]
"""A sum of coefficient × exp(exponent), as {exponent: coefficient}."""

SHORT = 64
"""A formula is multiplied out just to tidy it only if that gives no more terms than this."""


class TooLong(ValueError):
    """A formula has passed the limit on terms."""

    def __init__(self) -> None:
        super().__init__(
            f"this formula would have more than {limits.FORMULA_TERMS:,} terms, or "
            f"{limits.FORMULA_BLOCKS} blocks in one rule: use one symbol for "
            f"parts that are alike, or {limits.USE_NUMBERS}"
        )


def product(modules: Sequence[Chances], of_up: bool) -> Chances:
    """The series or the parallel rule. In a formula subtraction is harmless, and reads better."""
    kinds = Counter((m.up if of_up else m.down, m.flow) for m in modules)
    factors = [chance**count for (chance, _), count in kinds.items()]
    whole, flow = Mul(*factors), None
    if modules[0].flow is not None:
        if len(kinds) > limits.FORMULA_BLOCKS:
            raise TooLong
        flow = Add(
            *(
                Mul(count * rate * chance ** (count - 1), *factors[:i], *factors[i + 1 :])
                for i, ((chance, rate), count) in enumerate(kinds.items())
            )
        )
    return Chances(whole, 1 - whole, flow) if of_up else Chances(1 - whole, whole, flow)


def multiplied_out(
    rule: Callable[[Sequence[Chances]], Chances], modules: Sequence[Chances]
) -> Chances:
    """Any other rule, found as a polynomial with one variable for each kind of module."""
    kinds = Counter(m for m in modules if not (m.up.is_Rational and not m.flow))
    terms = math.prod(count + 1 for count in kinds.values())
    if terms > limits.FORMULA_TERMS or kinds.total() > limits.FORMULA_BLOCKS:
        raise TooLong
    ring, *variables = sympy.ring([sympy.Dummy() for _ in range(len(kinds) or 1)], sympy.QQ)
    variable = dict(zip(kinds, variables, strict=False))
    ups = [variable[m] if m in variable else ring(m.up) for m in modules]
    polynomial = ring(rule([Chances(up, 1 - up) for up in ups]).up)
    values = [kind.up for kind in kinds] or [S.Zero]
    if len(polynomial) * sum(map(_size, values)) > 100 * limits.FORMULA_TERMS:
        raise TooLong
    up, flow = polynomial.as_expr(*values), None
    if modules[0].flow is not None:
        flow = Add(*(polynomial.diff(x).as_expr(*values) * m.flow for m, x in variable.items()))
    return Chances(up, 1 - up, flow)


def _size(formula: Expr) -> int:
    return 1 + sum(_size(part) for part in formula.args)


def _terms(formula: Expr, most: int) -> Terms:
    """Multiply out a formula as far as its exponentials go."""
    if formula == 0:
        return {}
    if isinstance(formula, sympy.exp):
        return {sympy.expand_mul(formula.args[0]): S.One}
    power = formula.is_Pow and formula.exp.is_Integer and formula.exp > 0
    if not (formula.is_Add or formula.is_Mul or power) or not formula.has(sympy.exp):
        return {S.Zero: formula}
    if any(x.is_Pow and x.exp.is_negative and x.has(sympy.exp) for x in formula.args):
        return {S.Zero: formula}  # a ratio of sums reads best in one piece
    if power:
        factors = [_terms(formula.base, most)] * int(formula.exp)
    else:
        factors = [_terms(part, most) for part in formula.args]
    if formula.is_Add:
        return _collected([term for terms in factors for term in terms.items()], most)
    product = factors[0]
    for terms in factors[1:]:
        if len(product) * len(terms) > 8 * most:
            raise TooLong
        pairs = [(a + b, c * d) for a, c in product.items() for b, d in terms.items()]
        product = _collected(pairs, most)
    return product


def _collected(terms: list[tuple[Expr, Expr]], most: int) -> Terms:
    alike: dict[Expr, list[Expr]] = {}
    for exponent, coefficient in terms:
        alike.setdefault(exponent, []).append(coefficient)
    if len(alike) > most:
        raise TooLong
    sums = {exponent: Add(*coefficients) for exponent, coefficients in alike.items()}
    return {exponent: total for exponent, total in sums.items() if total != 0}


def _summed(terms: Terms) -> Expr:
    return Add(*(_shortest(c) * sympy.exp(_exponent(e)) for e, c in terms.items()))


def _exponent(exponent: Expr) -> Expr:
    return sympy.factor_terms(exponent, sign=True) if exponent.is_Add else exponent


def _shortest(formula: Expr) -> Expr:
    """The shortest of a few ways to write a formula, if it is small enough to try them."""
    if formula.is_Atom or (formula.is_Mul and all(part.is_Atom for part in formula.args)):
        return formula
    atoms: dict[Expr, Any] = {}

    def fraction(part: Expr, field: Any) -> Any:
        """`part` as one fraction. Without a field, this only gathers the atoms."""
        if part.is_Rational:
            return field(part) if field else 1
        if part.is_Pow and part.exp.is_Integer:
            pieces = [fraction(part.base, field) ** (1 if part.exp > 0 else -1)] * abs(part.exp.p)
        elif part.is_Add or part.is_Mul:
            pieces = [fraction(inner, field) for inner in part.args]
        else:
            return atoms.setdefault(part, 1)
        value = pieces[0]
        for piece in pieces[1:] if field else ():
            value = value + piece if part.is_Add else value * piece
            if len(value.numer) + len(value.denom) > 2 * SHORT:
                raise TooLong
        return value

    if formula.has(sympy.exp) or _size(formula) > 2000:
        return formula
    fraction(formula, None)
    if not 0 < len(atoms) <= 8 or any(atom.is_Pow and atom.base.is_Add for atom in atoms):
        return formula
    field, *variables = sympy.field([sympy.Dummy() for _ in atoms], sympy.QQ)
    atoms.update(zip(list(atoms), variables, strict=True))
    try:
        value = fraction(formula, field)
    except TooLong:
        return formula
    restore = dict(zip(field.symbols, atoms, strict=True))
    expanded = value.as_expr()
    choices = [sympy.factor(expanded).xreplace(restore), expanded.xreplace(restore), formula]
    return min(choices, key=sympy.count_ops)


def tidy(formula: Expr) -> Expr:
    """A formula as a textbook would print it."""
    formula = sympy.sympify(formula)
    try:
        return _summed(_terms(formula, SHORT))
    except TooLong:
        return formula


def ratio(above: Expr, below: Expr) -> Expr:
    """above/below, with the slowest exponential cancelled from both if one is slowest."""
    try:
        top, bottom = _terms(above, SHORT), _terms(below, SHORT)
    except TooLong:
        return above / below
    if not bottom:
        raise ValueError("there is no hazard here: nothing survives")

    def slowest(exponent: Expr) -> bool:
        gaps = [gap for other in bottom for gap in Add.make_args(other - exponent)]
        return all(gap.as_coeff_Mul()[0] <= 0 for gap in gaps)

    common = next(filter(slowest, bottom), S.Zero)
    above, below = (_summed({e - common: c for e, c in x.items()}) for x in (top, bottom))
    return sympy.factor_terms(above) / sympy.factor_terms(below)


def _power_law(exponent: Expr, t: Expr) -> tuple[Expr, dict[Expr, Expr]] | None:
    """An exponent written as constant − Σ rate × t^power: the constant, and {power: rate}."""
    constant, rest = sympy.expand_power_base(exponent, force=True).as_independent(t, as_Add=True)
    rates: dict[Expr, Expr] = {}
    for term in Add.make_args(rest) if rest != 0 else ():
        rate, factor = (-term).as_independent(t, as_Add=False)
        base, power = factor.as_base_exp()
        if base != t or power.has(t):
            return None
        rates[power] = rates.get(power, 0) + rate
    return constant, rates


def _root(value: Expr, power: Expr) -> Expr:
    """The root of a positive value, taken factor by factor."""
    factors = (x.as_base_exp() for x in Mul.make_args(sympy.factor_terms(value)))
    return Mul(*(base ** (exponent / power) for base, exponent in factors))


def _term_area(coefficient: Expr, exponent: Expr, t: Expr, start: Expr, end: Expr) -> Expr:
    """∫ coefficient × exp(exponent) dt, by the standard integrals."""
    law = _power_law(exponent, t)
    if law is not None and coefficient.is_polynomial(t):
        constant, rates = law
        if not rates:
            if end is S.Infinity:
                return end
            return sympy.exp(constant) * sympy.integrate(coefficient, (t, start, end))
        if list(rates) == [1]:  # by parts, until the polynomial is used up
            pieces: list[Expr] = []
            rate = sympy.together(rates[S.One])
            while coefficient != 0:
                pieces.append(coefficient / rate ** (len(pieces) + 1))
                coefficient = coefficient.diff(t)
            left = Add(*pieces) * sympy.exp(constant - rate * t)
            return left.xreplace({t: start}) - (0 if end is S.Infinity else left.xreplace({t: end}))
        if len(rates) == 1 and not coefficient.has(t):
            ((power, rate),) = rates.items()
            whole = coefficient * sympy.exp(constant) / _root(rate, power)
            if (start, end) == (0, S.Infinity):
                return whole * sympy.gamma(1 + 1 / power)
            before, after = (
                sympy.uppergamma(1 / power, rate * x**power) if x != 0 else sympy.gamma(1 / power)
                for x in (start, end)
            )
            return whole / power * (before - (0 if end is S.Infinity else after))
        if set(rates) == {1, 2} and not coefficient.has(t):  # complete the square
            root, shift = _root(rates[S(2)], S(2)), rates[S.One] / (2 * rates[S(2)])
            before, after = (sympy.erfc(root * (x + shift)) for x in (start, end))
            whole = coefficient * sympy.exp(constant + (root * shift) ** 2) * sympy.sqrt(sympy.pi)
            return whole / (2 * root) * (before - (0 if end is S.Infinity else after))
    return sympy.Integral(coefficient * sympy.exp(exponent), (t, start, end))


def area(curve: Callable[[Expr], Expr], start: Any, end: Any) -> Expr:
    """The area under `curve(t)` from start to end; None stands for infinity."""
    t = sympy.Dummy("t", positive=True)
    formula, start, end = curve(t), S(start), S.Infinity if end is None else end
    # A guaranteed life puts a corner in the curve. Integrate from corner to corner.
    corners = {m: t - Add(*m.args) for m in formula.atoms(sympy.Max) if m.has(t)}
    try:
        order = sorted(set(corners.values()))
    except TypeError:
        return sympy.Integral(formula, (t, start, end))
    if any(corner.has(t) for corner in order):
        return sympy.Integral(formula, (t, start, end))
    whole = (start, end) == (0, S.Infinity)
    edges = [start, *(x if whole else sympy.Min(sympy.Max(x, start), end) for x in order), end]
    pieces: list[Expr] = []
    for i in range(len(edges) - 1):
        piece = formula.xreplace({m: t - x if x in order[:i] else 0 for m, x in corners.items()})
        for exponent, coefficient in _terms(S(piece), limits.FORMULA_TERMS).items():
            pieces.append(_term_area(coefficient, exponent, t, edges[i], edges[i + 1]))
    return S.Infinity if S.Infinity in pieces else Add(*pieces)


def time_when(curve: Callable[[Expr], Expr], level: Expr) -> Expr | None:
    """When a falling curve reaches `level`, if it is a polynomial in one x = exp(−rate t^power)."""
    t, x = sympy.Dummy("t", positive=True), sympy.Dummy("x")
    formula = curve(t)
    for corner in (m for m in formula.atoms(sympy.Max) if m.has(t)):  # one guaranteed life
        if formula.xreplace({corner: 0}).has(t):
            return None
        later = time_when(lambda age, m=corner: formula.xreplace({m: age}), level)  # type: ignore[misc]
        return None if later is None else t - Add(*corner.args) + later
    terms = _terms(formula, limits.FORMULA_TERMS)
    laws = [_power_law(exponent, t) for exponent in terms]
    rates = [law[1] for law in laws if law is not None and law[0] == 0]
    powers = {power for rate in rates for power in rate}
    if len(rates) < len(laws) or len(powers) != 1 or any(c.has(t) for c in terms.values()):
        return None
    (power,) = powers
    unit = next(rate[power] for rate in rates if rate)
    multiples = [sympy.cancel(rate.get(power, 0) / unit) for rate in rates]
    if not all(multiple.is_Rational for multiple in multiples):
        return None
    step = sympy.gcd_list(multiples)
    if max(multiples) / step > SHORT:
        return None
    polynomial = Add(*(c * x ** (m / step) for c, m in zip(terms.values(), multiples, strict=True)))
    degree = sympy.degree(polynomial, x)
    if degree == 1:
        root = (level - polynomial.subs(x, 0)) / polynomial.diff(x)
    elif sympy.expand(polynomial - 1 + (1 - x) ** degree) == 0:
        root = 1 - (1 - level) ** (1 / S(degree))
    elif level.is_Rational and polynomial.free_symbols == {x}:
        root = next((r for r in sympy.real_roots(polynomial - level) if 0 < r < 1), None)
    else:
        return None
    if root is None or (root - 1).is_positive or root.is_negative:
        return None
    return (-sympy.log(root)) ** (1 / power) / _root(unit * step, power)
