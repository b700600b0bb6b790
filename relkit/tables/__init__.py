"""The one reader of tables as people save them, for outage logs and gradebooks alike."""

from relkit.tables.cells import fold, tidy, words
from relkit.tables.table import Table, read_table

__all__ = ["Table", "fold", "read_table", "tidy", "words"]
