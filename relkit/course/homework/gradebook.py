"""Put the scores into a copy of the instructor's export, and leave every other cell as it was."""

import difflib
import re
from collections import defaultdict
from dataclasses import dataclass, field

from relkit.course.homework.assignment import Assignment
from relkit.course.homework.collecting import printable
from relkit.course.homework.results import Result
from relkit.course.homework.roster import Roster
from relkit.tables import fold
from relkit.tables.cells import as_text, decimal_mark, number
from relkit.tables.table import columns_named

_EMPTY = ("", "-", "n/a")
_EXCUSED = ("ex", "excused")
# Canvas writes "Title (4711)", and Moodle "Assignment: Title (Real)".
_DECORATED = re.compile(r"(?P<full>(?:[^:]+: )?(?P<bare>.+?)) ?\((?P<kind>[^()]+)\)")


@dataclass
class Filled:
    """The new gradebook, and what the instructor should know before uploading it."""

    content: bytes = b""
    column: str = ""
    count: int = 0
    warnings: list[str] = field(default_factory=list)
    lists: dict[str, list[str]] = field(default_factory=dict)  # heading -> students


def fill(
    roster: Roster,
    assignment: Assignment,
    results: list[Result],
    column: str | None = None,
    out_of: float | None = None,
) -> Filled:
    """Enter each score in `column`, or in a new last one, scaled to `out_of` if that is given."""
    header, top = roster.table.header, out_of or len(assignment.problems)
    # From the right, where the scores are: a section may be called 1.2 in any locale.
    columns = reversed(range(len(header)))
    mark = decimal_mark(cells[i] for i in columns for cells in roster.rows.values())
    mark = mark or ("," if roster.table.sheet.separator == ";" else ".")

    def written(value: float) -> str:
        return f"{value:.2f}".rstrip("0").rstrip(".").replace(".", mark)

    filled = Filled(warnings=[f"In the gradebook, {note}." for note in roster.table.notes])
    edits: dict[int, dict[int, str]] = defaultdict(dict)
    target = _target(roster, column, assignment.name)
    if target is None:
        target = max(len(cells) for cells in (header, *roster.rows.values()))
        filled.column = as_text(column or assignment.name)
        for line in roster.rows:
            edits[line][target] = written(top) if line == roster.points_line else ""
        edits[roster.table.header_line][target] = filled.column
        filled.warnings.append(_new_column(roster, filled.column))
    else:
        filled.column = printable(header[target])
        maximum = number(_maximum(roster, target), mark)
        if maximum and maximum != top:
            filled.warnings.append(
                f"{filled.column!r} is out of {maximum:g}, but the scores are out of {top:g}. "
                f"To scale them, add --out-of {maximum:g}."
            )

    unmatched, kept, replaced = [], [], []
    for result in results:
        if not result.graded:
            continue
        if result.line is None:
            why = "several rows have this ID" if roster.with_id(result.student) else result.file
            unmatched.append(f"{result.student} ({why})")
            continue
        cells, who = roster.rows[result.line], roster.describe(result.line)
        old = cells[target] if target < len(cells) else ""
        new = written(result.score * top / len(assignment.problems))
        if fold(old) in _EXCUSED or _is_locked(roster, cells):
            kept.append(f"{who}: would have had {new}")
            continue
        filled.count += 1
        if number(old, mark) != number(new, mark):
            edits[result.line][target] = new
            if fold(old) not in _EMPTY:
                replaced.append(f"{who}: {printable(old[:30])} is now {new}")

    scored = {result.line for result in results if result.graded}
    statuses = {result.line: result.status for result in results}
    lists = {
        "Graded, but not found in the gradebook": unmatched,
        "In the gradebook, but with no score": [
            f"{roster.describe(line)}: {statuses.get(line, 'no file found')}"
            for line in roster.students
            if line not in scored
        ],
        "Excused or locked in the gradebook, and left so": kept,
        "Earlier scores replaced": replaced,
    }
    filled.lists = {heading: names for heading, names in lists.items() if names}
    filled.content = roster.table.sheet.edited(edits)
    return filled


def _target(roster: Roster, column: str | None, assignment: str) -> int | None:
    """The column that takes the scores, if the gradebook has it already."""
    header = roster.table.header
    if column is None and {"identifier", "grade"} <= set(roster.titles):
        return roster.titles.index("grade")  # Moodle's worksheet has room for no other
    name = column or assignment
    found = columns_named(header, name)
    if not found:
        matches = {
            i: match
            for i, title in enumerate(header)
            if (match := _DECORATED.fullmatch(fold(title)))
            and columns_named([match["full"], match["bare"]], name)
        }
        found = [i for i, match in matches.items() if match["kind"] == "real"] or [
            i for i, m in matches.items() if m["kind"] not in ("percentage", "letter", "feedback")
        ]
    if len(found) > 1:
        choices = " or ".join(repr(header[i]) for i in found)
        raise ValueError(f"{name!r} could be the column {choices}: give --column in full")
    if not found:
        return None
    if found[0] in roster.id_columns + roster.name_columns:
        raise ValueError(f"the column {header[found[0]]!r} identifies students: choose another")
    if "read only" in fold(_maximum(roster, found[0])):
        raise ValueError(f"the column {header[found[0]]!r} is read-only in Canvas: choose another")
    return found[0]


def _maximum(roster: Roster, column: int) -> str:
    """The cell that says what `column` is out of, or nothing."""
    if roster.points_line:
        return roster.rows[roster.points_line][column]
    if "maximum grade" in roster.titles and roster.titles[column] == "grade" and roster.students:
        return roster.rows[roster.students[0]][roster.titles.index("maximum grade")]
    return ""


def _is_locked(roster: Roster, cells: list[str]) -> bool:
    title = "grade can be changed"
    return title in roster.titles and fold(cells[roster.titles.index(title)]) == "no"


def _new_column(roster: Roster, title: str) -> str:
    titles = {re.sub(r".*: | \(.*", "", fold(title)): title for title in roster.table.header}
    near = difflib.get_close_matches(fold(title), titles, n=1)
    advice = f'--column "{printable(titles[near[0]])}"' if near else "--column NAME"
    effect = ", which Canvas imports as a new assignment" if roster.is_canvas else ""
    return f"{title!r} is a new last column{effect}. To fill an existing one, add {advice}."
