"""Read timestamps in their common spellings, without ever guessing between day and month.

General date parsers decide cell by cell and fill in what is missing, so one column can come
out with 12/03 in December and 13/03 in March. Here the order is settled once for a whole log.
"""

import datetime as dt
import functools
import re
import unicodedata
import zoneinfo

_MONTHS = "january february march april may june july august september october november december"
_ZONES = {
    "Z": 0, "UT": 0, "UTC": 0, "GMT": 0, "WET": 0, "WEST": 1, "BST": 1, "CET": 1, "CEST": 2,
    "EET": 2, "EEST": 3, "SAST": 2, "MSK": 3, "IST": 5.5, "SGT": 8, "HKT": 8, "AWST": 8,
    "JST": 9, "KST": 9, "ACST": 9.5, "ACDT": 10.5, "AEST": 10, "AEDT": 11, "NZST": 12, "NZDT": 13,
    "HST": -10, "AKST": -9, "AKDT": -8, "PST": -8, "PDT": -7, "MST": -7, "MDT": -6,
    "CST": -6, "CDT": -5, "EST": -5, "EDT": -4,
}  # fmt: skip
AMBIGUOUS_ZONES = ("BST", "CST", "IST")  # each names more than one zone in the world

_ISO = re.compile(r"\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[-+]\d\d:?\d\d)?)?")
_COMPACT = re.compile(r"((?:19|20)\d\d)(0[1-9]|1[0-2])([0-3]\d)(?:[T ]?(\d{4}|\d{6})(Z?))?")
_YEAR_LAST = re.compile(r"(?:[A-Za-z]{3,9}\.?,? )?(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{4}|\d\d)(?!\d)")
_STAMP = re.compile(
    r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? )?"
    r"(?P<date>[a-z\d]+[-/. ]+[a-z\d]+[-/., ]+\d+)\.?"
    r"(?:(?:T|,? | at | - )(?P<hour>\d\d?)"
    r"(?:[:.h](?P<minute>\d\d)(?::(?P<second>\d\d(?:[.,]\d+)?))?|(?= ?[ap]\.?m))"
    r"(?: ?(?P<half>[ap])\.?m\.?)? ?(?P<zone>[-+a-z(\[].*)?)?",
    re.IGNORECASE | re.ASCII,
)


def is_compact(text: str) -> bool:
    """Whether `text` is a date such as 20240131, which would otherwise pass for a number."""
    return bool(_COMPACT.fullmatch(text))


def day_and_month(text: str) -> tuple[int, int, str] | None:
    """The two leading numbers and the year of a date written like 01/02/2024, else None."""
    match = _YEAR_LAST.match(text)
    return (int(match[1]), int(match[2]), match[3]) if match else None


def timestamp(text: str, dayfirst: bool | None) -> dt.datetime:
    """The moment that `text` names. Raises ValueError if it names none.

    >>> print(timestamp("3 Feb 2024 2:30 pm CET", None))
    2024-02-03 14:30:00+01:00
    >>> print(timestamp("03/02/24 14:30", dayfirst=True))
    2024-02-03 14:30:00
    """
    if _ISO.fullmatch(text) and text[11:13] != "24":
        return dt.datetime.fromisoformat(text)
    if match := _COMPACT.fullmatch(text):
        year, month, day, clock, zone = match.groups("")
        return dt.datetime.fromisoformat(f"{year}{month}{day}T{clock or '00'}{zone}")
    match = _STAMP.fullmatch(" ".join(unicodedata.normalize("NFKC", text).split()))
    if not match:
        raise ValueError("not a date")
    hour, minute = int(match["hour"] or 0), int(match["minute"] or 0)
    second = float((match["second"] or "0").replace(",", "."))
    if match["half"]:
        if hour > 12:
            raise ValueError("no such time of day")
        hour = hour % 12 + 12 * (match["half"].lower() == "p")
    if minute > 59 or second >= 61 or (hour, minute, second) > (24, 0, 0):
        raise ValueError("no such time of day")
    moment = _date(match["date"], dayfirst) + dt.timedelta(0, 3600 * hour + 60 * minute + second)
    return moment.replace(tzinfo=time_zone(match["zone"])) if match["zone"] else moment


@functools.lru_cache(maxsize=2**14)
def _date(text: str, dayfirst: bool | None) -> dt.datetime:
    a, b, c = re.split(r"[-/., ]+", re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", text.lower()))
    if a.isdigit() and len(a) == 4:
        year, month, day = a, b, c
    elif a.isalpha() or not (b.isalpha() or dayfirst):
        month, day, year = a, b, c
    else:
        day, month, year = a, b, c
    named = [str(n) for n, name in enumerate(_MONTHS.split(), 1) if name.startswith(month)]
    if len(month) >= 3 and named:
        month = named[0]
    if not (year + month + day).isdigit() or len(year) not in (2, 4) or len(month + day) > 4:
        raise ValueError("not a date")
    century = 0 if len(year) == 4 else 1900 if int(year) >= 69 else 2000
    return dt.datetime(century + int(year), int(month), int(day))


@functools.lru_cache(maxsize=256)
def time_zone(text: str) -> dt.tzinfo:
    """The zone that an offset, an abbreviation or a name such as Europe/London stands for."""
    name = text.strip("()[]")
    if name.upper() in _ZONES:
        return dt.timezone(dt.timedelta(hours=_ZONES[name.upper()]), name.upper())
    if match := re.fullmatch(r"(?:UTC|GMT)? ?([-+])(\d\d?)(?::?([0-5]\d))?(?:[ (\[].*)?", name):
        offset = dt.timedelta(hours=int(match[2]), minutes=int(match[3] or 0))
        return dt.timezone(-offset if match[1] == "-" else offset)
    try:
        return zoneinfo.ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        raise ValueError(f"unknown time zone {name!r}: write an offset such as +01:00") from None
