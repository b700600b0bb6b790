"""Showing Markdown in a notebook, and plain text anywhere else."""

import re
import sys

_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;"}


def escape(text: str) -> str:
    r"""Plain text as Markdown that shows that very text, with no markup and no mathematics.

    >>> print(escape("2*x_1 < 3"))
    2\*x\_1 &lt; 3
    """
    text = re.sub(r"[\\`*_\[\]|~#]", r"\\\g<0>", " ".join(text.split()))
    text = re.sub("[&<>]", lambda match: _ENTITIES[match[0]], text)
    # MathJax looks for pairs of dollars after Markdown has run, but never across elements.
    return text.replace("$", "<span>&#36;</span>")


def show(markdown: str, plain: str | None = None) -> None:
    """Display `markdown` under the running cell; outside a notebook, print `plain`."""
    plain = markdown if plain is None else plain
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    if shell is None:
        print(plain)
    else:
        from IPython.display import display

        display({"text/markdown": markdown, "text/plain": plain}, raw=True)
