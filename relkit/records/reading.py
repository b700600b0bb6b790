"""Read an outage log, and account for every row of it."""

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from relkit.records import columns
from relkit.records.columns import Column
from relkit.records.log import OutageLog, Outages, merge, spells
from relkit.records.times import Axis, read_times
from relkit.records.timestamps import day_and_month
from relkit.tables import Table, fold, read_table, tidy
from relkit.tables.table import is_remark, is_total

MAX_ASSETS = 10_000_000
_STILL_DOWN = {"", "ongoing", "open", "still down", "null"}
_BARE_CLOCK = re.compile(r"([01]?\d|2[0-4])([0-5]\d|[.,]\d+)?|[0-5]\d")


def read_outages(
    path: str | os.PathLike[str],
    start: str | None = None,
    end: str | None = None,
    asset: str | None = None,
    window: Sequence[Any] | None = None,
    assets: int | None = None,
    dayfirst: bool | None = None,
) -> OutageLog:
    """Read a CSV or Excel log with one outage a row.

    `start`, `end` and `asset` name the columns, if their titles are not the usual ones.
    `window` is the period watched, as (from, to), and `assets` is how many were watched,
    counting those that never failed. `dayfirst` says whether 01/02/2024 is 1 February.

    The log answers `availability()`, `unavailability()`, `failure_frequency()`,
    `mean_up_time()`, `mean_down_time()` and `mean_cycle_time()`, in hours for timestamps and
    otherwise in the columns' own unit. Its `up_times`, `survivors` and `down_times` feed `fit`.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     file = pathlib.Path(folder, "pumps.csv")
    ...     _ = file.write_text("pump,start,end\\nA,10,14\\nA,12,16\\nB,50,54\\n")
    ...     log = read_outages(file, window=(0, 100))
    >>> log.availability(), log.mean_down_time()
    (0.95, 5.0)
    """
    names = {"start": start, "end": end, "asset": asset}
    window = _check(names, window, assets, dayfirst)
    table = read_table(path, lambda titles: columns.is_header(titles, start, end))
    found = {kind: column for kind in names if (column := columns.find(table, kind, names[kind]))}
    if found["start"].value == found["end"].value:
        raise table.error(table.header_line, "start and end are the same column: name both")
    rows = _Rows.read(table, found)
    if not rows.lines and window is None:
        raise ValueError(f"{table.sheet.file} has no outages below its header, and no window")

    _refuse_bare_clock(table, found["start"], rows)
    outages, axis, labels = _outages(table, rows, window, dayfirst)
    if axis.per_unit == 1:  # plain numbers take nothing from a column of dates
        found = {kind: Column(column.value) for kind, column in found.items()}
    watched = _assets_watched(table, assets, len(set(labels.values())), "asset" in found)

    used = ", ".join(f"{kind} {column.title(table.header)}" for kind, column in found.items())
    notes = [f"Columns: {used}.", *axis.notes, *(f"{n[0].upper()}{n[1:]}." for n in table.notes)]
    if "asset" not in found:
        notes.append("No asset column was recognised, so all rows are one asset; see asset=.")
    elif assets is None:
        notes.append("Assets that have no row are not counted; give the whole number as assets=.")
    if respelt := len(labels) - len(set(labels.values())):
        notes.append(f"{_count(respelt, 'asset name')} matched another but for case or spacing.")
    if rows.rival:
        notes.append(rows.rival)
    notes += _note("Skipped {} of remarks, totals or repeated titles", rows.skipped, "row")
    notes += _note("Closed {} with no end at the window's end", outages.line[np.isinf(outages.end)])
    latest = np.full(len(labels), -np.inf)
    np.maximum.at(latest, outages.asset, outages.start)
    forgotten = np.isinf(outages.end) & (outages.start < latest[outages.asset])
    notes += _note(
        "Check {} with no end, which took in later ones of the same asset", outages.line[forgotten]
    )
    return _summarise(table.sheet.file, outages, axis, watched, notes)


def _check(names: dict[str, Any], window: Any, assets: Any, dayfirst: Any) -> Any:
    """Refuse arguments of the wrong kind, and give the window as a tuple."""
    for kind, name in names.items():
        if not isinstance(name, str | None):
            hint = "; for the period watched use window=" if kind != "asset" else "; see assets="
            raise TypeError(f"{kind} must be the title of a column, got {name!r}{hint}")
    if not isinstance(dayfirst, bool | None):
        raise TypeError(f"dayfirst must be True or False, got {dayfirst!r}")
    if assets is not None:
        if isinstance(assets, bool) or not isinstance(assets, Integral):
            raise TypeError(f"assets must be a whole number, how many were watched, got {assets!r}")
        if not 1 <= int(assets) <= MAX_ASSETS:
            raise ValueError(f"assets must be between 1 and {MAX_ASSETS:,}, got {assets}")
    if window is None:
        return None
    if not isinstance(window, tuple | list | np.ndarray) or len(window) != 2:
        raise TypeError(f"window must be a pair (from, to), such as (0, 365), got {window!r}")
    return tuple(window)


@dataclass
class _Rows:
    """The text of the three columns that matter, and the lines that hold no outage."""

    lines: list[int] = field(default_factory=list)
    starts: list[str] = field(default_factory=list)
    ends: list[str] = field(default_factory=list)
    names: list[str] = field(default_factory=list)
    skipped: list[int] = field(default_factory=list)
    zones: dict[int, str] = field(default_factory=dict)  # by line, from a column of zones
    title_zones: tuple[str, str] = ("", "")  # of the start and the end
    rival: str = ""  # a sentence, if one asset's name may stand for two

    @classmethod
    def read(cls, table: Table, found: dict[str, Column]) -> "_Rows":
        rows, totals = cls(), []
        start, end, asset = found["start"], found["end"], found.get("asset")
        first, last = start.title(table.header), end.title(table.header)
        rows.title_zones = columns.title_zone(first, last), columns.title_zone(last, first)
        zone = columns.zone_column(table.header)
        rivals = columns.rivals(table.header, asset.value) if asset else []
        places: dict[tuple[int, str], str] = {}
        for line, cells in table.rows():
            if is_remark(cells) or tidy(cells[start.value]) == table.header[start.value]:
                rows.skipped.append(line)
                continue
            if is_total(cells):
                totals.append(line)
            rows.lines.append(line)
            rows.starts.append(start.read(cells))
            rows.ends.append(end.read(cells))
            rows.names.append(asset.read(cells) if asset else "all")
            if zone is not None:
                rows.zones[line] = tidy(cells[zone])
            for i in rivals:
                name, place = rows.names[-1], tidy(cells[i]).casefold()
                if place and places.setdefault((i, name), place) != place and not rows.rival:
                    rows.rival = (
                        f"{name!r} has more than one {table.header[i]!r} (line {line}), but counts "
                        "as one asset. If it is not, give each its own name, or see asset=."
                    )
        # "Total" may also be a kind of outage, so only a single last row with no date is a sum.
        if totals and totals == rows.lines[-1:]:
            text = rows.starts[-1]
            if not (day_and_month(text) or re.search(r":|\d-\d|[A-Za-z] \d", text)):
                rows.skipped.append(rows.lines.pop())
                del rows.starts[-1], rows.ends[-1], rows.names[-1]
        return rows


def _refuse_bare_clock(table: Table, start: Column, rows: _Rows) -> None:
    """Beside a date, 0830 and 8.30 must not pass for numbers: all the days would run together."""
    times = (text for text in rows.starts + rows.ends if text.lower() not in _STILL_DOWN)
    if start.date is not None and any(rows.starts) and all(map(_BARE_CLOCK.fullmatch, times)):
        raise table.error(
            rows.lines[0],
            f"the start {rows.starts[0]!r} could be a time of day or a plain number: write times "
            f"like 08:30, or else remove the column {table.header[start.date]!r}",
        )


def _outages(
    table: Table, rows: _Rows, window: Any, dayfirst: bool | None
) -> tuple[Outages, Axis, dict[str, int]]:
    """The rows as numbers. An outage with no end lasts for ever, until the window closes it."""
    count = len(rows.lines)
    for kind, texts in (("start", rows.starts), ("asset", rows.names)):
        if "" in texts:
            raise table.error(
                rows.lines[texts.index("")],
                f"the {kind} is empty. Fill it in or delete the row "
                "(an asset that never failed needs no row: count it in assets=)",
            )
    ended = np.array([text.lower() not in _STILL_DOWN for text in rows.ends], dtype=bool)
    with_end = np.flatnonzero(ended)
    cells = rows.starts + [rows.ends[i] for i in with_end.tolist()]

    def line(i: int) -> int:
        return rows.lines[i if i < count else with_end[i - count]]

    def blame(i: int, problem: str) -> ValueError:
        kind = "start" if i < count else "end"
        return table.error(line(i), f"the {kind} {cells[i][:60]!r} {problem}")

    zones = []
    if rows.zones or any(rows.title_zones):
        zones = [
            rows.title_zones[i >= count] or rows.zones.get(line(i), "") for i in range(len(cells))
        ]
    axis = read_times(cells, zones, window, dayfirst, table.sheet.separator, blame)
    if window is None and not ended.all():
        raise table.error(
            rows.lines[ended.argmin()],
            "this outage has no end. Fill it in, or give window=(from, to) to close it",
        )
    starts, ends = axis.times[:count], np.full(count, np.inf)
    ends[with_end] = axis.times[count:]
    if (ends < starts).any():
        i = int((ends < starts).argmax())
        raise table.error(
            rows.lines[i], f"the end {rows.ends[i]!r} is before the start {rows.starts[i]!r}"
        )
    numbers: dict[str, int] = {}
    labels = {n: numbers.setdefault(fold(n), len(numbers)) for n in dict.fromkeys(rows.names)}
    which = np.array([labels[name] for name in rows.names], dtype=int)
    return Outages(which, starts, ends, np.array(rows.lines, dtype=int)), axis, labels


def _assets_watched(table: Table, assets: int | None, named: int, has_column: bool) -> int:
    if assets is None:
        return max(named, 1)
    if assets < named:
        raise ValueError(f"assets is {assets}, but {table.sheet.file} names {named} different ones")
    if assets > 1 and named and not has_column:
        raise ValueError(
            f"assets is {assets}, but no column says which asset failed. "
            f"The columns are {table.titles()}: name one with asset="
        )
    return int(assets)


def _summarise(file: str, rows: Outages, axis: Axis, assets: int, notes: list[str]) -> OutageLog:
    """Merge the rows, clip them to the window and cut the rest of the time into up spells."""
    low, high = axis.window or (float(rows.start.min()), float(rows.end.max()))
    period = f"from {axis.show(low)} to {axis.show(high)}"
    if not low < high:
        raise ValueError(f"window must end after it starts, but it runs {period}")
    if axis.window is None:
        notes.append(
            "No window was given, so it runs from the first start to the last end. That leaves "
            "out the up time before and after them; give the period watched as window=."
        )

    merged, absorbed = merge(rows)
    whole = (low <= merged.start) & (merged.end <= high)
    inside = whole | ((merged.start < high) & (merged.end > low))
    clipped = inside & ~whole & (np.isfinite(merged.end) | (merged.start < low))
    instant = whole & (merged.start == merged.end)
    notes += _note("Merged {} into an overlapping or touching outage", absorbed, "row")
    notes += _note("Left out {} outside the window", merged.line[~inside])
    notes += _note("Clipped {} to the window", merged.line[clipped])
    notes += _note("Counted {} of zero length, but not in down_times", merged.line[instant])

    def elapsed(times: Any) -> Any:
        return (np.clip(times, low, high) - low) / axis.per_unit

    kept = merged.where(inside)
    durations = (np.minimum(kept.end, high) - np.maximum(kept.start, low)) / axis.per_unit
    kept = kept._replace(start=elapsed(kept.start), end=elapsed(kept.end))
    if unfailed := assets - len(np.unique(kept.asset)):
        notes.append(f"{_count(unfailed, 'asset')} never failed in the window.")
    headline = (
        f"{file}: {_count(len(rows.line), 'row')}, {_count(len(durations), 'outage')} "
        f"of {_count(assets, 'asset')} {period}"
    )
    return OutageLog(
        *spells(kept, elapsed(high), assets),
        durations[(whole & ~instant)[inside]],
        len(durations),
        float(durations.sum()),
        (headline, *notes),
    )


def _count(n: int, noun: str) -> str:
    return f"{n:,} {noun}{'' if n == 1 else 's'}"


def _note(sentence: str, lines: ArrayLike, noun: str = "outage") -> list[str]:
    """The sentence with its count and the first few line numbers, or nothing if there are none."""
    found = np.sort(lines)
    if not len(found):
        return []
    shown = ", ".join(map(str, found[:8])) + (", ..." if len(found) > 8 else "")
    return [f"{sentence.format(_count(len(found), noun))} (line{'s' * (len(found) > 1)} {shown})."]
