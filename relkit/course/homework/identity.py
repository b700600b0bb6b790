"""Settle whose work each file is, so that no student gets two scores or someone else's."""

from collections import defaultdict
from collections.abc import Callable, Hashable

from relkit.course.homework.receipts import standard_id
from relkit.course.homework.results import Result, Status
from relkit.course.homework.roster import Roster


def settle(results: list[Result], roster: Roster | None) -> None:
    """Find each file's row in the gradebook, and take the score from files in conflict."""
    if roster:
        for result in results:
            _find_row(result, roster)
            if result.line:
                result.name = roster.name(result.line)
                result.student = result.student or standard_id(roster.id(result.line))
    for group in _groups(results, lambda result: result.student):
        if len({_account(result) for result in group} - {None}) > 1:
            for result in group:
                why = f"More than one student handed in work as {result.student}."
                result.refuse(Status.SHARED_ID, why)
    for key in (_account, lambda result: result.student, lambda result: result.line):
        for group in _groups(results, key):
            _keep_one(group)


def _account(result: Result) -> Hashable:
    return result.sender[:2] if result.sender else None


def _groups(results: list[Result], key: Callable[[Result], Hashable]) -> list[list[Result]]:
    """The graded files that share a key."""
    groups = defaultdict(list)
    for result in results:
        if result.graded and key(result) is not None:
            groups[key(result)].append(result)
    return [group for group in groups.values() if len(group) > 1]


def _find_row(result: Result, roster: Roster) -> None:
    """Who uploaded a file is surer than what they typed in it, so that decides."""
    owners = roster.with_id(result.student)
    result.line = roster.of_sender(result.sender)
    if result.line is None:
        result.line = owners[0] if len(owners) == 1 else None
        if result.graded and result.line:
            _doubt_typed_id(result, result.line, roster)
        if result.graded and result.line and result.sender and roster.numbers_senders:
            result.flags.append("unknown sender")
            result.notes.append(
                "The account that sent the file is not in the gradebook. The score goes by the "
                f"typed ID to {roster.describe(result.line)}."
            )
    elif result.graded and not roster.has_id(result.line, result.student):
        if owners:
            why = f"The ID {result.student} belongs to another student than the one who sent it."
            result.refuse(Status.OTHERS_ID, why)
        elif roster.knows_typed_ids:
            result.flags.append("unknown ID")
            result.notes.append(
                f"The ID {result.student} is not in the gradebook. The score goes to "
                f"{roster.describe(result.line)}, who sent the file."
            )


def _doubt_typed_id(result: Result, line: int, roster: Roster) -> None:
    """With no account to go by, look for signs that the typed ID is not the student's own."""
    named = {} if result.sender else roster.named_in(result.file)
    if named and line not in named:
        result.line = next(iter(named)) if len(named) == 1 else None
        why = f"The file is named for {min(named.values())}, but its ID is {result.student}."
        result.refuse(Status.OTHERS_ID, why)
    elif title := roster.unusual_column(result.student):
        result.flags.append("unusual ID")
        result.notes.append(
            f"The ID {result.student} is only under {title!r} in the gradebook, which is not the "
            f"kind that the class typed. The score goes to {roster.describe(line)}."
        )


def _keep_one(group: list[Result]) -> None:
    """Of several files from one student, grade one, if it is safe to choose."""
    group = sorted(group, key=lambda result: (result.time, "late" not in result.flags))
    kept, others = group[-1], group[:-1]
    alike = all((other.student, other.marks) == (kept.student, kept.marks) for other in others)
    # Without an account behind them, the later of two files may be a classmate's use of the ID.
    if not alike and not (kept.sender and all(_account(r) == _account(kept) for r in others)):
        for result in group:
            why = (
                f"{len(group)} files under this ID hold different answers, and only one can count."
            )
            result.refuse(Status.DUPLICATE, why)
        return
    how = "the same answers" if alike else "later answers"
    for other in others:
        other.refuse(Status.DUPLICATE, f"{kept.file} holds {how}, and was graded instead.")
    if "duplicate set aside" not in kept.flags:
        kept.flags.append("duplicate set aside")
