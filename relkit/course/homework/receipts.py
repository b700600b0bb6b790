"""Receipts: what a handout leaves in its outputs, and all that grading takes answers from.

A receipt is a line of text inside an ordinary output, because editors keep those, while some
drop metadata and unknown kinds of output. Everything here is part of the stored format.
"""

import base64
import json
import re
import unicodedata
from typing import Any, NamedTuple

VERSION = 1
MAX_ID = 100  # characters
_MARK = "relkit-receipt-"
_RECEIPT = re.compile(_MARK + r"(\d{1,6}):([A-Za-z0-9+/=]*)(;?)")


class NewerFormatError(ValueError):
    """A receipt was written by a later release."""


class Receipt(NamedTuple):
    """One event in a student's notebook: an ID typed, an answer recorded, a checklist shown."""

    assignment: str
    code: str  # tells apart two assignments of the same name
    student: str
    time: int  # orders events across kernel restarts, which execution counts cannot
    event: str  # "start", "answer" or "checklist"
    problem: str = ""
    givens: Any = None
    answer: Any = None  # for a checklist, the IDs of the problems that it saw answered

    def text(self) -> str:
        """The receipt as one line that Markdown, HTML and JSON all leave alone."""
        packed = json.dumps(self._asdict(), separators=(",", ":")).encode("ascii")
        return f"{_MARK}{VERSION}:{base64.b64encode(packed).decode('ascii')};"


def standard_id(typed: str) -> str:
    """An ID without its letter case, spaces and invisible characters.

    >>> standard_id(" AB 0123 ")
    'ab0123'
    """
    letters = unicodedata.normalize("NFKC", typed).casefold()
    return "".join(c for c in letters if unicodedata.category(c)[0] not in "ZC")


def seed(code: str, student: str) -> str:
    """What a student's givens are drawn from."""
    return f"{code}/{student}"


def find(text: str) -> list[Receipt]:
    """The receipts in the text of one output. ValueError if it has some and none can be read."""
    matches = dict.fromkeys(_RECEIPT.findall(text))
    if any(int(version) > VERSION for version, _, _ in matches):
        raise NewerFormatError
    found = [receipt for _, packed, end in matches if end and (receipt := _unpack(packed))]
    if matches and not found:
        raise ValueError("a recorded answer cannot be read")
    return found


def _unpack(packed: str) -> Receipt | None:
    try:
        receipt = Receipt(**json.loads(base64.b64decode(packed, validate=True)))
    except (TypeError, ValueError, RecursionError):
        return None
    texts = (receipt.assignment, receipt.code, receipt.student, receipt.event, receipt.problem)
    if not isinstance(receipt.time, int) or not all(isinstance(text, str) for text in texts):
        return None
    if len(receipt.student) > MAX_ID or receipt.student != standard_id(receipt.student):
        return None
    return receipt
