"""What grading writes for people: grades.csv, the feedback pages and the class report."""

import csv
import functools
import hashlib
import io
import re
import statistics
from collections import Counter
from typing import Any

import jinja2

from relkit.course.homework.assignment import COLUMNS, Assignment
from relkit.course.homework.gradebook import Filled
from relkit.course.homework.results import Result, Status
from relkit.course.homework.statements import as_html
from relkit.tables.cells import as_text
from relkit.views.plots import plot

_COMMONEST = 12
# Not a device's name on Windows, and not one that `outputs` gives to a new edition.
_SAFE_NAME = re.compile(r"(?!(con|prn|aux|nul|com\d|lpt\d)\b|.*\.new\b)[a-z0-9][a-z0-9@._-]{0,79}")


@functools.cache
def _templates() -> jinja2.Environment:
    return jinja2.Environment(
        loader=jinja2.PackageLoader("relkit.course.homework"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )


def _render(template: str, **values: Any) -> bytes:
    return _templates().get_template(template).render(**values).encode("utf-8", "replace")


def grades(assignment: Assignment, results: list[Result]) -> bytes:
    """grades.csv, with a row for every file."""
    out = io.StringIO()
    writer = csv.writer(out)
    writer.writerow([*COLUMNS, *assignment.problems])
    for r in results:
        points = [int(r.marks[id].verdict.right) if r.graded else "" for id in assignment.problems]
        score = r.score if r.graded else ""
        writer.writerow([as_text(r.student), score, len(points), r.label, as_text(r.file), *points])
    # Excel needs the byte-order mark to read accents, and other programs are happier without it.
    return out.getvalue().encode("ascii" if out.getvalue().isascii() else "utf-8-sig")


def _file_name(text: str) -> str:
    """A name that is safe on every system, and different for every text."""
    if _SAFE_NAME.fullmatch(text):
        return text
    safe = re.sub(r"[^a-z0-9-]", "_", text)[:60]
    return f"{safe}~{hashlib.sha256(text.encode()).hexdigest()[:8]}"


def feedback(assignment: Assignment, results: list[Result]) -> dict[str, bytes]:
    """A page for each graded student, and for each file whose sender has no graded one."""
    graded = [result for result in results if result.graded]
    students, senders = {r.student for r in graded}, {r.sender for r in graded if r.sender}
    pages = {}
    for result in results:
        if result.graded:
            name = _file_name(result.student)
        elif result.sender in senders or (
            result.status is Status.DUPLICATE and result.student in students
        ):
            continue
        else:
            # By the file, because the ID in it may be another student's.
            name = "not-graded~" + _file_name(result.file.lower())
        result.page = f"feedback/{name}.html"
        pages[result.page] = _render(
            "feedback.html", assignment=assignment, result=result, as_html=as_html
        )
    return pages


def class_report(assignment: Assignment, results: list[Result], gradebook: Filled | None) -> bytes:
    """How the class did on each problem, its commonest mistakes, and who needs attention."""
    graded = [result for result in results if result.graded]
    scores, top = [result.score for result in graded], len(assignment.problems)
    outcomes = {
        id: Counter(result.marks[id].verdict.status for result in graded)
        for id in assignment.problems
    }
    mistakes = Counter(
        (id, mark.verdict.message, mark.verdict.reread)
        for result in graded
        for id, mark in result.marks.items()
        if mark.verdict.status in ("mistake", "close", "form")
    )
    return _render(
        "report.html",
        assignment=assignment,
        files=len(results),
        graded=graded,
        mean=statistics.mean(scores) if scores else None,
        median=statistics.median(scores) if scores else None,
        pictures=_pictures(outcomes, scores) if scores else [],
        outcomes=outcomes,
        mistakes=mistakes.most_common(_COMMONEST),
        ungraded=[result for result in results if not result.graded],
        noted=[result for result in graded if result.notes or result.flags],
        struggling=sorted((r for r in graded if r.score < top / 2), key=lambda r: r.score),
        gradebook=gradebook,
    )


def _pictures(outcomes: dict[str, Any], scores: list[int]) -> list[tuple[str, str]]:
    """Each plot as base64 PNG, with its description."""
    totals = range(len(outcomes) + 1)
    counts = Counter(scores)
    plots = (
        plot(
            list(outcomes),
            bars={"": [100 * outcome["right"] / len(scores) for outcome in outcomes.values()]},
            xlabel="Problem",
            ylabel="Right (% of students)",
            ylim=(0, 100),
            alt="Bar chart of the share of students who got each problem right.",
        ),
        plot(
            [str(total) for total in totals],
            bars={"": [counts[total] for total in totals]},
            xlabel=f"Score out of {len(outcomes)}",
            ylabel="Students",
            ylim=(0, 1.05 * max(5, *counts.values())),  # so that the ticks are whole students
            alt="Bar chart of the number of students with each score.",
        ),
    )
    return [(picture._repr_mimebundle_()[0]["image/png"], picture.alt) for picture in plots]
