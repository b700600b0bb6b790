"""Recognise the start, end and asset columns of a log by their usual titles."""

import re
from typing import NamedTuple

from relkit.tables import Table, tidy, words
from relkit.tables.table import columns_named

# A title is recognised when it has one of these words and nothing else but filler.
# The first group of each kind wins over the later ones.
_TITLES = {
    "start": (
        "start started starts begin began beginning onset",
        "from since failed down off out tripped trip stopped occurred",
        "failure fault outage interruption breakdown opened reported detected",
    ),
    "end": (
        "end ended ends finish finished",
        "to until restored restoration restore repaired fixed up back restarted restart "
        "recovered recovery returned return resolved cleared",
        "stop repair resolution completed closed",
        "on",
    ),
    "asset": (
        "asset",
        "equipment machine device server host hostname node unit tag",
        "pump turbine generator transformer feeder motor compressor vehicle aircraft engine",
        "component item",  # beside "Turbine", these say what broke in it
        "system service line circuit site plant station",
    ),
}
_WHEN = (
    "time date datetime timestamp ts dt at on of the in and went came service power outage event "
    "fault failure incident downtime actual local utc gmt year years week weeks day days "
    "d hour hours h hr hrs minute minutes min second seconds s sec ms cycles km yyyy yy mm dd hh ss"
)
_FILLER = {
    "start": _WHEN,  # not "Repair start", which comes after the outage's own
    "end": f"{_WHEN} repair",
    "asset": "id no number name tag code affected",
}
# "Down time", "Repair hours" and "Time to repair" are lengths of time, not moments.
_DURATION = re.compile(
    r"(down|up|repair|outage) (time|h|hr|min|(hour|hr|day|minute)s)\b|(time|hours|days) to "
)
_CLOCK = re.compile(r"\d\d?:\d\d.*|\d\d?(\.\d\d)? ?[ap]\.?m\.?", re.IGNORECASE)

_DAY = re.compile(r"((outage|event|incident|fault|failure) )?date|day")
_ZONE = re.compile(r"time ?zone|tz|utc offset")
_UTC = re.compile(r"(?<![A-Z])(UTC|GMT)([-+][\d:]+)?(?![A-Z])")


class Column(NamedTuple):
    """Where a value stands. A time of day may have its date in another column."""

    value: int
    date: int | None = None
    own_date: bool = False  # "Start date" beside "Start time", not one "Date" for the row

    def read(self, cells: list[str]) -> str:
        """The value in one row."""
        text = tidy(cells[self.value])
        if self.date is None:
            return text
        date = tidy(cells[self.date])
        if _CLOCK.fullmatch(text):
            return f"{date} {text}".strip()
        if self.own_date and (not text or re.fullmatch(r"[\d.,]+", text)):
            return f"{date} {text}".strip()  # a bare 0830 must not pass for a number
        return text

    def title(self, header: list[str]) -> str:
        """The column's title or titles, for the report."""
        return " + ".join(repr(header[i]) for i in (self.date, self.value) if i is not None)


def _candidates(header: list[str], kind: str, name: str | None) -> list[int]:
    if name is not None:
        return columns_named(header, name)
    titles = [words(title) for title in header]
    filler = set(_FILLER[kind].split())
    for group in _TITLES[kind]:
        keys = set(group.split())
        found = [
            i
            for i, title in enumerate(titles)
            if keys & set(title)
            and set(title) <= keys | filler
            and not _DURATION.match(" ".join(title))
        ]
        if found:
            return found
    return []


def is_header(titles: list[str], start: str | None, end: str | None) -> bool:
    """Whether a row names a start and an end, and is not a title like "From, 2024-01-01, To"."""
    if any(re.match(r"\d+[-/.]\d+[-/.]\d", title) for title in titles):
        return False
    return bool(_candidates(titles, "start", start) and _candidates(titles, "end", end))


def find(table: Table, kind: str, name: str | None) -> Column | None:
    """The column of this `kind`: the one called `name`, or else the one with a usual title."""
    found = _candidates(table.header, kind, name)
    titles = [words(title) for title in table.header]
    if not found:
        if name is None and kind == "asset":
            return None
        wanted = f"no {kind} column was recognised" if name is None else f"no column is {name!r}"
        raise table.error(
            table.header_line, f"{wanted}. The columns are {table.titles()}: name one with {kind}="
        )
    if kind == "asset":
        labels = [i for i in found if {"id", "no", "number", "tag", "code"} & set(titles[i])]
        if len(labels) == 1 and len({titles[i][0] for i in found}) == 1:
            found = labels  # "Pump ID" beside "Pump name"
    elif len(found) <= 2:
        for date, title in enumerate(titles):
            as_time = ["time" if word == "date" else word for word in title]
            if as_time != title and as_time in titles:
                pair = (titles.index(as_time), date)
                if set(found) <= set(pair):
                    return Column(*pair, own_date=True)
    if len(found) > 1:
        choices = " or ".join(repr(table.header[i]) for i in found)
        raise table.error(table.header_line, f"the {kind} could be {choices}: choose with {kind}=")
    days = [i for i, title in enumerate(titles) if _DAY.fullmatch(" ".join(title))]
    if kind != "asset" and days and found[0] not in days:
        return Column(found[0], min(days, key=lambda i: titles[i] != ["date"]))
    return Column(found[0])


def zone_column(header: list[str]) -> int | None:
    """The column that gives each row's time zone, if there is one."""
    return next((i for i, t in enumerate(header) if _ZONE.fullmatch(" ".join(words(t)))), None)


def title_zone(title: str, other: str) -> str:
    """The zone that a time column's title names, or else that of the other one.

    >>> title_zone("End", "start_utc"), title_zone("End (local)", "start_utc")
    ('UTC', '')
    """
    match = _UTC.search(title.upper() if "local" in words(title) else f"{title} {other}".upper())
    return match[0] if match else ""


def rivals(header: list[str], asset: int) -> list[int]:
    """Other columns that could tell apart two assets of one name, such as "Site"."""
    keys = {*" ".join(_TITLES["asset"]).split(), "location"} - {"component", "item"}
    known = keys | set(_FILLER["asset"].split())
    titles = [set(words(title)) for title in header]
    return [i for i, title in enumerate(titles) if i != asset and keys & title and title <= known]
