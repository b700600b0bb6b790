"""Terms as LaTeX or as plain text."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from typing import Any

import sympy

from relkit.views.notation import Text, number, parameter, symbol
from relkit.views.working.algebra import size
from relkit.views.working.expressions import term_of
from relkit.views.working.terms import Named, Term

# How tightly a piece of a formula holds together, which decides where brackets go.
SUM, SLASH, PRODUCT, FRACTION, POWER, ATOM = range(6)
_Written = tuple[str, int]

MOST_OPERANDS = 10
LONGEST_STAGE = 90  # characters of plain text


@dataclass(frozen=True)
class Pen:
    """A way of writing terms."""

    tex: bool
    exact: bool  # fractions stay fractions, because the model has symbols
    filled: bool = False  # values in place of their symbols
    small: bool = False  # in an exponent, where a built-up fraction is hard to read

    def stages(self, quantity: Named) -> list[str]:
        """The symbol, its formula, the formula with the numbers put in, and the result."""
        plain = replace(self, tex=False)
        stages: list[tuple[Term, bool]] = [(quantity, False)]
        if quantity.formula is not None:
            stages.append((quantity.formula, False))
            if not quantity.brief and size(quantity.value) < 200:
                longest = LONGEST_STAGE * (1 if quantity.value.free_symbols else 4)
                if len(replace(plain, filled=True).write(quantity.formula)) <= longest:
                    stages.append((quantity.formula, True))
        if len(stages) == 1 or size(quantity.value) < 400:
            stages.append((quantity, True))
        distinct: dict[str, str] = {}
        for term, filled in stages:
            key = replace(plain, filled=filled).write(term).replace(" × ", "").replace(" ", "")
            distinct.setdefault(key, replace(self, filled=filled).write(term))
        return list(distinct.values())

    def write(self, term: Term) -> str:
        return self._write(term)[0]

    def name(self, text: Text) -> str:
        return (text.tex or text.plain) if self.tex else text.plain

    def _write(self, term: Term) -> _Written:
        operation, operands = term.operation, term.operands
        if isinstance(term, Named) and not self.filled:
            return self.name(term.name), ATOM
        if operation == "either":
            return self._write(operands[not self.exact])
        if operation == "symbol":
            return self.name(symbol(term.value.name)), ATOM
        if operation == "other":
            return self.name(parameter(term.value)), SUM if term.value.is_Piecewise else POWER
        if not operands:
            return self._value(term.value)
        if operation == "sum":
            return self._sum(operands), SUM
        if operation == "product":
            return self._product(operands), PRODUCT
        if operation == "minus":
            return ("-" if self.tex else "−") + self._at_least(SLASH, operands[0]), SUM
        if operation == "ratio" and self.tex and not self.small:
            return rf"\frac{{{self.write(operands[0])}}}{{{self.write(operands[1])}}}", FRACTION
        if operation == "ratio":
            top, bottom = self._at_least(PRODUCT, operands[0]), self._at_least(POWER, operands[1])
            return f"{top}/{bottom}", SLASH
        if operation in ("power", "exp"):
            base = "e" if operation == "exp" else self._at_least(ATOM, operands[0])
            small = replace(self, small=True)
            if self.tex:
                return f"{base}^{{{small.write(operands[-1])}}}", POWER
            return f"{base}^{small._at_least(ATOM, operands[-1])}", POWER
        return self._function(operation, [self.write(x) for x in operands]), ATOM

    def _function(self, name: str, inner: list[str]) -> str:
        if not self.tex:
            sign = {"choose": "C", "sqrt": "√"}.get(name, name)
            return f"{sign}({', '.join(inner)})"
        if name == "choose":
            return rf"\binom{{{inner[0]}}}{{{inner[1]}}}"
        if name == "sqrt":
            return rf"\sqrt{{{inner[0]}}}"
        command = {"ln": r"\ln", "Γ": r"\Gamma", "Φ": r"\Phi", "φ": r"\varphi"}[name]
        return command + self._bracket(inner[0])

    def _bracket(self, text: str) -> str:
        tall = self.tex and (r"\frac" in text or "(" in text)
        return rf"\left({text}\right)" if tall else f"({text})"

    def _at_least(self, binding: int, term: Term) -> str:
        text, own = self._write(term)
        return text if own >= binding else self._bracket(text)

    def _some(self, operands: tuple[Term, ...]) -> list[Term | None]:
        """The operands, with None in place of the middle of a long run."""
        if len(operands) <= MOST_OPERANDS:
            return list(operands)
        return [*operands[:3], None, operands[-1]]

    def _sum(self, operands: tuple[Term, ...]) -> str:
        text = ""
        for term in self._some(operands):
            if term is None:
                text += r" + \cdots" if self.tex else " + …"
            elif not text:
                text = self.write(term)
            elif term.operation == "minus":
                text += (" - " if self.tex else " − ") + self._at_least(SLASH, term.operands[0])
            else:
                text += " + " + self._at_least(SLASH, term)
        return text

    def _product(self, operands: tuple[Term, ...]) -> str:
        dots, times = (r"\cdots", r" \times ") if self.tex else ("…", " × ")
        text, last = "", ""
        for term in self._some(operands):
            new = dots if term is None else self._at_least(PRODUCT, term)
            numeric = re.match(r"\d|\\frac|\\binom|C\(", new) or (
                dots in (new, last) and self.filled
            )
            if last and numeric:
                text += times
            elif last and self.tex:
                text += r"\," if "_" in last or "." in last else " "
            elif (
                last
                and not last.isdigit()
                and not (re.fullmatch(r"\w|.*\)", last) and re.match(r"\w$|\(|e\^", new))
            ):
                text += " "
            text, last = text + new, new
        return text

    def _value(self, value: Any) -> _Written:
        if value.is_infinite:
            return (r"\infty" if self.tex else "∞"), ATOM
        if value.is_number and not self.exact and not value.is_Number:
            value = value.evalf(30)
        if not value.is_Number or value.is_negative:
            return replace(self, filled=False)._write(term_of(value))
        if value.is_Integer and (self.exact or value < 1e6):
            return str(value), ATOM
        if value.is_Rational and self.exact:
            return self._write(Term("ratio", value.p, value.q))
        return self._decimal(value)

    def _decimal(self, value: Any) -> _Written:
        """Six digits, but a number just short of 1 is never rounded to 1."""
        short = 1 - value
        if 1e-320 < short < 1e-9:
            gap = self._decimal(short)[0]
            return (f"1 - {gap}" if self.tex else f"1 − {gap}"), SUM
        if 1e-9 <= short < 1e-4:
            places = 2 - int(sympy.floor(sympy.log(short.evalf(20), 10)))
            return f"{float(value):.{places}f}".rstrip("0"), ATOM
        if value.is_zero or 1e-300 < value < 1e300:
            text = number(float(value))
        else:
            text = re.sub(r"\.?0*e\+?", "e", str(sympy.Float(value, 6)))
        digits, _, exponent = text.partition("e")
        if not exponent:
            return text, ATOM
        if not self.tex:
            return text, POWER
        if digits == "1":
            return f"10^{{{exponent}}}", POWER
        return rf"{digits}{{\times}}10^{{{exponent}}}", PRODUCT
