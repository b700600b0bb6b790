"""`relkit grade`, from start to finish."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from relkit.course.homework import identity, reports
from relkit.course.homework.assignment import Assignment
from relkit.course.homework.collecting import collect
from relkit.course.homework.gradebook import Filled, fill
from relkit.course.homework.marking import mark
from relkit.course.homework.outputs import Outputs
from relkit.course.homework.results import Result
from relkit.course.homework.roster import Roster


@dataclass
class Graded:
    """What a run of grading found and wrote."""

    assignment: Assignment
    results: list[Result]
    gradebook: Filled | None
    placed: dict[str, str]  # the usual name of each output -> the name it was written under
    warnings: list[str]


def grade(
    folder: Path,
    submissions: Sequence[Path],
    gradebook: Path | None = None,
    column: str | None = None,
    out_of: float | None = None,
) -> Graded:
    """Grade `submissions`. Nothing is written into `folder` until everything has been read."""
    assignment = Assignment.load(folder)
    if any(
        source.resolve() in (folder.resolve(), (folder / "feedback").resolve())
        for source in submissions
    ):
        raise ValueError(
            f"grading writes into {folder}: put the submissions in a folder of their own"
        )
    exports = [gradebook] if gradebook else []
    with collect(submissions, skip=[folder, *exports]) as handed:
        results = [mark(assignment, file) for file in handed]
    roster = Roster(gradebook, {result.student for result in results}) if gradebook else None
    identity.settle(results, roster)
    results.sort(key=lambda result: (not result.student, result.student, not result.graded))
    filled = fill(roster, assignment, results, column, out_of) if roster else None

    files = {"grades.csv": reports.grades(assignment, results)}
    files |= reports.feedback(assignment, results)
    files["report.html"] = reports.class_report(assignment, results, filled)
    if filled:
        files["gradebook.csv"] = filled.content

    outputs, warnings = Outputs(folder, [*submissions, *exports]), []
    if gone := sorted(set(outputs.scored) - {result.student for result in results}):
        copy = outputs.keep_copy("grades.csv")
        kept = f" The earlier grades are kept in {folder / copy}." if copy else ""
        warnings.append(
            f"{len(gone)} of the students graded last time, such as {gone[0]}, had no file this "
            "time. To add late work, give it together with the rest: `relkit grade` takes several "
            f"folders and zips.{kept}"
        )
    placed = outputs.publish(files, [result.student for result in results if result.graded])
    warnings += [
        f"{folder / name} is edited, open or one of the inputs, so it was left alone. "
        f"The new one, without your edits, is {folder / used}."
        for name, used in placed.items()
        if used != name
    ]
    if not filled and (folder / "gradebook.csv").exists():
        warnings.append(
            f"{folder / 'gradebook.csv'} is not from this run, which had no --gradebook."
        )
    return Graded(assignment, results, filled, placed, warnings)
