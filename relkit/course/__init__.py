"""Exercises and homework.

A student needs only `Practice`, or `Homework` in a handout.
An instructor writes a `Problem` from the other names.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from relkit.course.forms import Choice as Choice
    from relkit.course.forms import Formula as Formula
    from relkit.course.forms import Number as Number
    from relkit.course.forms import Probability as Probability
    from relkit.course.forms import Whole as Whole
    from relkit.course.givens import Between as Between
    from relkit.course.givens import OneOf as OneOf
    from relkit.course.homework.student import Homework as Homework
    from relkit.course.practice import Practice as Practice
    from relkit.course.problems import Mistake as Mistake
    from relkit.course.problems import Problem as Problem

# Loaded on first use, so that the command line starts quickly.
_HOMES = {
    "Between": "givens",
    "Choice": "forms",
    "Formula": "forms",
    "Homework": "homework.student",
    "Mistake": "problems",
    "Number": "forms",
    "OneOf": "givens",
    "Practice": "practice",
    "Probability": "forms",
    "Problem": "problems",
    "Whole": "forms",
}
__all__ = list(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
