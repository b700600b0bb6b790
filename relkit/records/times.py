"""Put a log's times, and the window's, on one axis: plain numbers, or seconds for timestamps."""

import datetime as dt
import math
from collections.abc import Callable
from numbers import Real
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from relkit.records.timestamps import (
    AMBIGUOUS_ZONES,
    day_and_month,
    is_compact,
    time_zone,
    timestamp,
)
from relkit.tables.cells import decimal_mark, number

Blame = Callable[[int, str], ValueError]  # (which cell, what is wrong with it) -> the error
_EPOCH = dt.datetime(1970, 1, 1)
# Dates kept as numbers: what they are, when they are 0, seconds in a unit, and a likely range.
_SERIALS = (
    ("a spreadsheet's date numbers", dt.datetime(1899, 12, 30), 86_400, 25_569, 73_051),
    ("Unix times", _EPOCH.replace(tzinfo=dt.UTC), 1, 3e8, 4.2e9),
)


class Axis(NamedTuple):
    """Times on one scale, of which `per_unit` make one unit of the results."""

    times: NDArray[np.float64]
    window: tuple[float, float] | None
    per_unit: float
    show: Callable[[float], str]
    notes: list[str]


def read_times(
    cells: list[str],
    zones: list[str],
    window: Any,
    dayfirst: bool | None,
    separator: str,
    blame: Blame,
) -> Axis:
    """Read `cells` as numbers or as timestamps, whichever most of the first ones are.

    `zones`, unless it is empty, has the time zone that the log gives apart from each cell.
    """
    sample = cells[:100]
    numeric = sum(number(c, ".") is not None or number(c, ",") is not None for c in sample)
    if not cells:
        are_numbers = all(isinstance(edge, Real) for edge in window)
    else:
        are_numbers = 2 * numeric >= len(sample) and 2 * sum(map(is_compact, sample)) <= len(sample)
    if not are_numbers:
        return _timestamps(cells, zones, window, dayfirst, blame)
    times, notes = _numbers(cells, separator, blame)
    # Only a window of dates can tell these from running hours of the same size.
    if window and all(isinstance(edge, str | dt.date | np.datetime64) for edge in window):
        for name, zero, unit, low, high in _SERIALS:
            if low <= times.min() and times.max() <= high:
                # To the second, so that a rounded third of a day is still eight o'clock.
                dates = [str(zero + dt.timedelta(seconds=round(t * unit))) for t in times.tolist()]
                axis = _timestamps(dates, zones, window, dayfirst, blame)
                axis.notes[1:1] = [f"They were read as {name}: {cells[0]} is {dates[0]}.", *notes]
                if axis.window and any(axis.window[0] <= t <= axis.window[1] for t in axis.times):
                    return axis
    if window is not None:
        if not all(isinstance(edge, Real) and math.isfinite(edge) for edge in window):
            raise ValueError(
                f"the log's times are numbers, so window must be two finite numbers, got {window!r}"
            )
        window = (float(window[0]), float(window[1]))
    notes.insert(0, "Times are numbers; results are in the columns' own unit.")
    if cells and times.min() > 36_526 and times.max() < 55_000:  # the years 2000 to 2050
        notes.append(
            "If they are a spreadsheet's date numbers, as they look, that unit is days. "
            "Give the window as two dates to have them read as dates."
        )
    return Axis(times, window, 1, "{:.12g}".format, notes)


def _numbers(cells: list[str], separator: str, blame: Blame) -> tuple[NDArray[Any], list[str]]:
    notes = []
    mark = decimal_mark(cells)
    if mark is None:
        # Every mark is followed by three digits, so the separator is the only evidence left.
        mark = "," if separator == ";" and any("," in text for text in cells) else "."
        whole = separator == ";" and any(text.isdigit() and len(text) < 4 for text in cells)
        for i, text in enumerate(cells):
            doubtful = mark == "." and ("," in text or (whole and "." in text))
            if doubtful and number(text, mark) is not None:
                raise blame(
                    i,
                    "could have a decimal mark or a thousands separator: save the times without "
                    "thousands separators, or with another number of decimals",
                )
        if separator == ";" and (example := next((c for c in cells if mark in c), None)):
            notes.append(f"The {mark!r} in {example} was taken to be a decimal mark.")
    values = [number(text, mark) for text in cells]
    if None in values:
        raise blame(values.index(None), "is not a number like the other times")
    return np.array(values, dtype=float), notes


def _day_order(cells: list[str], dayfirst: bool | None, blame: Blame) -> tuple[bool | None, str]:
    """Whether days come first, and the reason. One day past the 12th settles it for all."""
    doubtful = None
    for i, text in enumerate(cells):
        if found := day_and_month(text):
            a, b, year = found
            why = "as asked"
            if dayfirst is None and min(a, b) <= 12 < max(a, b) <= 31:
                dayfirst, why = a > 12, f"as {text!r} shows"
                if dayfirst and len(year) == 2 and _years_lead(cells):
                    raise blame(
                        i, "could be year/month/day: write years in full, or pass dayfirst=True"
                    )
            if dayfirst is not None:
                order = "day/month/year" if dayfirst else "month/day/year"
                century = " (years 69 to 99 as 19xx, others as 20xx)" if len(year) == 2 else ""
                return dayfirst, f"{order}{century}, {why}"
            if a != b and doubtful is None:
                doubtful = i
    if doubtful is not None:
        raise blame(
            doubtful, "could be day/month or month/day: pass dayfirst=True or dayfirst=False"
        )
    return None, ""


def _years_lead(cells: list[str]) -> bool:
    """Whether dates like 24/01/15 vary more at their end, as they would if that were the day."""
    dates = [found for text in cells[:: len(cells) // 1000 + 1] if (found := day_and_month(text))]
    return len({last for _, _, last in dates}) > len({first for first, _, _ in dates})


def _edge(edge: Any, dayfirst: bool | None) -> dt.datetime:
    """One end of the window, as a timestamp."""
    if isinstance(edge, np.datetime64):
        edge = edge.astype("datetime64[us]").item()
    if isinstance(edge, dt.datetime):
        return edge
    if isinstance(edge, dt.date):
        return dt.datetime.combine(edge, dt.time())
    if not isinstance(edge, str):
        raise ValueError(
            "the log has timestamps, so window must be two dates, such as "
            f"('2024-01-01', '2025-01-01'), got {edge!r}"
        )
    order, _ = _day_order([edge], dayfirst, lambda _, why: ValueError(f"window: {edge!r} {why}"))
    try:
        return timestamp(edge.strip(), order)
    except ValueError as error:
        raise ValueError(f"window: cannot read {edge!r} ({error})") from None


def _seconds(moment: dt.datetime) -> float:
    # Not moment.timestamp(), which would bring in this computer's own time zone.
    if moment.tzinfo is None:
        return (moment - _EPOCH).total_seconds()
    return moment.timestamp()


def _timestamps(
    cells: list[str], zones: list[str], window: Any, dayfirst: bool | None, blame: Blame
) -> Axis:
    dayfirst, order = _day_order(cells, dayfirst, blame)
    notes = ["Times are timestamps; results are in hours."]
    if order:
        notes.append(f"Dates were read as {order}.")
    moments: list[dt.datetime] = []
    for i, text in enumerate(cells):
        try:
            moments.append(timestamp(text, dayfirst))
            if zones and zones[i] and not moments[i].tzinfo:
                moments[i] = moments[i].replace(tzinfo=time_zone(zones[i]))
        except (ValueError, OverflowError) as error:
            how = f"; dates are read as {order}" if day_and_month(text) and order else ""
            raise blame(i, f"cannot be read as a date and time ({error}{how})") from None
        if (moments[i].tzinfo is None) != (moments[0].tzinfo is None):
            has = "has a time zone" if moments[i].tzinfo else "has no time zone"
            first = f"{cells[0]} {zones[0] if zones else ''}".strip()
            raise blame(i, f"{has}, unlike {first!r}: give one for all the times or for none")
    if any(zones):
        shown = ", ".join(sorted(set(zones) - {""})[:8])
        notes.append(f"Times that name no zone took that of their column or row ({shown}).")
    if dates := sum(
        ":" not in c and m.time() == dt.time() for c, m in zip(cells, moments, strict=True)
    ):
        notes.append(f"A date with no time of day means midnight ({dates} of {len(cells)} times).")

    edges = [_edge(edge, dayfirst) for edge in window or ()]
    zone = next((edge.tzinfo for edge in edges if edge.tzinfo), None)
    zoned = bool(moments and moments[0].tzinfo)
    if zone and not zoned:
        moments = [moment.replace(tzinfo=zone) for moment in moments]
        edges = [edge.replace(tzinfo=edge.tzinfo or zone) for edge in edges]
        notes.append(f"The log names no time zone, so the window's was used ({zone}).")
    elif not zoned:
        notes.append("No time zone is given, so clock changes were not allowed for.")
    times = np.array([_seconds(moment) for moment in moments])

    if zone or zoned:
        changing = (m for m in moments if not isinstance(m.tzinfo, dt.timezone))
        if odd := [m for m in changing if m.utcoffset() != m.replace(fold=1).utcoffset()]:
            notes.append(
                f"A clock change repeats or skips {odd[0]:%Y-%m-%d %H:%M}. Such times "
                f"({len(odd)} in all) were read by the clock as it was before the change."
            )
    if zoned:
        named = {m.tzname() or "" for m in moments if isinstance(m.tzinfo, dt.timezone)}
        for name in sorted(named & set(AMBIGUOUS_ZONES)):
            example = next(moment for moment in moments if moment.tzname() == name)
            notes.append(f"{name} was taken to be UTC{example:%z}.")
        if any(edge.tzinfo is None for edge in edges):
            notes.append("The window names no time zone, so that of the nearest record was used.")
        nearest = [moments[np.abs(times - _seconds(edge)).argmin()] for edge in edges]
        edges = [
            e.replace(tzinfo=e.tzinfo or n.tzinfo) for e, n in zip(edges, nearest, strict=True)
        ]

    def show(seconds: float) -> str:
        text = (_EPOCH + dt.timedelta(seconds=seconds)).isoformat(" ", "seconds")
        return text.removesuffix(":00") + (" UTC" if zoned or zone else "")

    span = (_seconds(edges[0]), _seconds(edges[1])) if edges else None
    return Axis(times, span, 3600, show, notes)
