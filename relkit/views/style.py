"""The look that every picture shares.

Pictures carry their own white paper, so they read on a dark theme too. Colours come from Okabe
and Ito's palette for colour-blind readers, and each goes with its own dashes, marker and hatching.
"""

PAPER = "#ffffff"
INK = "#222222"
MUTED = "#666666"
GRID = "#e6e6e6"

COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#444444")
UP, DOWN = COLOURS[:2]

# Lengths of ink and gap, in pixels. The counts share no factor with the number of colours, so a
# colour that comes round again has a new pattern.
DASHES = ((), (9, 4), (2.5, 3), (11, 3, 2.5, 3), (5, 5), (9, 3, 2.5, 3, 2.5, 3))
GUIDE_DASHES = ((5, 4), (1.5, 3), (10, 3, 1.5, 3), (14, 5))
MARKERS = ("o", "s", "^", "D", "v", "P")
HATCHES = (None, "///", "...", "\\\\\\", "xxx", "---")

FONT = "DejaVu Sans"  # ships with Matplotlib, so text fits alike on every platform
