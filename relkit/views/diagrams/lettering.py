"""Fonts and the size of text, in points, so that layouts can leave room for it."""

from __future__ import annotations

import textwrap
import unicodedata
import warnings
from functools import lru_cache

from matplotlib.font_manager import FontProperties, findfont, fontManager, get_font
from matplotlib.textpath import text_to_path

from relkit.views.notation import Text, one_line
from relkit.views.style import FONT

LINE = 1.3  # the height of a line of words, in font sizes


@lru_cache(maxsize=4096)
def family_for(character: str) -> str | None:
    """An installed font that has this character, or None."""
    if get_font(findfont(FontProperties(family=[FONT]))).get_char_index(ord(character)):
        return FONT
    regular = [
        font
        for font in fontManager.ttflist
        if font.style == "normal" and font.weight == 400 and "Last" not in font.name
    ]
    for font in sorted(regular, key=lambda font: ("Sans" not in font.name, font.name)):
        try:
            if get_font(font.fname).get_char_index(ord(character)):
                return font.name
        except (OSError, RuntimeError):  # removed since Matplotlib listed it, or not scalable
            continue
    return None


def font(text: str, size: float) -> FontProperties:
    """The font for some text, with fallbacks for any other scripts in it."""
    families = dict.fromkeys([FONT, *(family_for(c) or FONT for c in text)])
    return FontProperties(
        family=list(families), size=size, style="normal", weight=400, math_fontfamily="dejavusans"
    )


@lru_cache(maxsize=4096)
def typeset(text: Text, size: float) -> tuple[str, bool, float, float]:
    """The string to hand to Matplotlib, whether it is maths, and its width and height."""
    measure = text_to_path.get_text_width_height_descent
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        if text.tex is not None and text.tex.isascii() and len(text.plain) <= 60:
            maths = "$" + text.tex.replace(r"\frac", r"\dfrac") + "$"
            try:
                width, height, _ = measure(maths, font("", size), ismath=True)
                return maths, True, width, max(height + 3, LINE * size)
            except ValueError:  # beyond the LaTeX that Matplotlib knows: use the plain form
                pass
        words = one_line(text.plain, 120)
        width = measure(words, font(words, size), ismath=False)[0] if words else 0.0
    return words, False, width, LINE * size


def wrap(name: str, columns: int = 14) -> list[Text]:
    """A name broken into a few lines of about equal length.

    >>> [line.plain for line in wrap("auxiliary feedwater pump")]
    ['auxiliary', 'feedwater pump']
    """
    name = one_line(name)
    if any(unicodedata.east_asian_width(c) == "W" for c in name):
        columns = max(columns * 2 // 3, len(name) // 4 + 1)
    else:
        longest_word = max(map(len, name.split()), default=0)
        columns = max(columns, min(longest_word, 22), len(name) // 4 + 1)
    return [Text(line) for line in textwrap.wrap(name, columns)]
