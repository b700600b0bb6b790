"""The reference page: every public name of relkit, described by its own docstring."""

import inspect
import re
from typing import Any

import relkit
from relkit.blocks import Block
from relkit.lifetimes import Lifetime

HEADINGS = {
    "lifetimes": "Lifetimes",
    "hazard_curve": "Lifetimes",
    "components": "Systems",
    "groups": "Systems",
    "networks": "Systems",
    "markov": "Systems",
    "standby_units": "Systems",
    "views": "Pictures, working and simulation",
}
OTHERS = "Calculations and records"
BASES = {"Lifetimes": Lifetime, "Systems": Block}


def reference_page() -> str:
    """The page as reStructuredText."""
    sections: dict[str, list[str]] = {heading: [] for heading in [*HEADINGS.values(), OTHERS]}
    for name in relkit.__all__:
        thing = getattr(relkit, name)
        if thing not in BASES.values():
            heading = HEADINGS.get(thing.__module__.split(".")[1], OTHERS)
            sections[heading].append(_entry(f"relkit.{name}", thing))
    for heading, base in BASES.items():
        sections[heading].append(_entry(f"{base.__module__}.{base.__name__}", base))
    body = [f"{title}\n{'-' * len(title)}\n\n" + "\n".join(sections[title]) for title in sections]
    return "\n".join(["relkit reference\n================\n", *body])


def _entry(name: str, thing: Any) -> str:
    if inspect.isclass(thing):
        return f".. autoclass:: {name}\n   :members:\n"
    return f".. autofunction:: {name}\n"


def keep_plain(app: Any, what: str, name: str, thing: Any, options: Any, lines: list[str]) -> None:
    """Docstrings are plain text, so the * and | of a formula must not be read as markup."""
    in_example = False
    for number, line in enumerate(lines):
        in_example = line.lstrip().startswith(">>>") or (in_example and bool(line))
        if not in_example:
            lines[number] = re.sub(r"(`[^`]*`)|([*|_])", lambda m: m[1] or "\\" + m[2], line)
