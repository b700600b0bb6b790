"""The students in a gradebook export, and the ways to find one of them."""

import re
from collections import defaultdict
from collections.abc import Collection
from pathlib import Path

from relkit.course.homework.collecting import Sender, printable
from relkit.course.homework.receipts import standard_id
from relkit.tables import fold, read_table, tidy, words
from relkit.tables.table import is_remark, is_total

_ID_WORDS = {"id", "identifier", "email", "mail", "login", "username", "userid", "studentid"}
_ID_WORDS |= {"netid", "idnumber", "roll", "matric", "matriculation", "matrikelnummer"}
_ID_TITLES = {"student number", "student no", "registration number", "reg no", "user name"}
_NAME_TITLES = {"student", "name", "full name", "student name", "surname", "first name"}
_NAME_TITLES |= {"last name", "firstname", "lastname"}

Index = dict[str, list[int]]  # what a cell says -> the lines that say it


def _names_ids(title: str) -> bool:
    found = words(title)
    if len(found) > 4 or re.search(r"[:(]", title):  # an assignment, such as "ID quiz (4711)"
        return False
    return bool(_ID_WORDS & set(found)) or " ".join(found) in _ID_TITLES


def _is_header(titles: list[str]) -> bool:
    if any("@" in title for title in titles):  # a student, perhaps one called Roll
        return False
    # "Course ID, 4711" is a title row, and a row cut at the wrong separator is no header either.
    other = re.compile(r"^(course|class)|[\d;\t]", re.IGNORECASE)
    return any(_names_ids(title) and not other.search(title) for title in titles)


def _name_key(name: str) -> str:
    return " ".join(sorted(words(fold(name).replace("'", ""))))


def _without_zeros(id: str) -> str:
    """A spreadsheet turns 007 into 7, or into 7.0."""
    return id.removesuffix(".0").lstrip("0") if re.fullmatch(r"\d+(\.0)?", id) else id


class Roster:
    """An export from Canvas or Moodle, or any table with a column of IDs. Rows go by line."""

    def __init__(self, path: Path, typed_ids: Collection[str]) -> None:
        self.table = table = read_table(path, _is_header)
        self.titles = [" ".join(words(title)) for title in table.header]
        self.rows = {line: [tidy(cell) for cell in cells] for line, cells in table.rows()}
        self.points_line = next(
            (line for line, cells in self.rows.items() if "points possible" in map(fold, cells)),
            None,
        )
        self.is_canvas = "id" in self.titles and bool(
            self.points_line or {"section", "sis user id", "sis login id"} & set(self.titles)
        )
        self.name_columns = [i for i, title in enumerate(self.titles) if title in _NAME_TITLES]
        self._indexes = self._index_ids(typed_ids)
        self.id_columns = list(self._indexes)
        # Moodle's worksheet may well lack the kind of ID that the class was told to type.
        self.knows_typed_ids = any(map(self.with_id, typed_ids))
        self.students = [
            line
            for line, cells in self.rows.items()
            if not (line == self.points_line or is_remark(cells) or is_total(cells))
            and any(cells[i] for i in self.id_columns + self.name_columns)
            and not (self.is_canvas and _name_key(self.name(line)) == "student test")
        ]
        self._by_number: Index = defaultdict(list)
        self._by_name: Index = defaultdict(list)
        title = "id" if self.is_canvas else "identifier"
        numbered = self.titles.index(title) if title in self.titles else 0
        # Whether that column surely holds the numbers that the file names do.
        self.numbers_senders = self.is_canvas or any(
            re.fullmatch(r"participant \d+", fold(cells[numbered])) for cells in self.rows.values()
        )
        for line, cells in self.rows.items():
            if number := re.fullmatch(r"\D*(\d+)", cells[numbered]):
                self._by_number[number[1]].append(line)
            # Under translated titles, a name is still in the first two columns or in the second.
            for name in {_name_key(n) for n in (self.name(line), " ".join(cells[:2]), *cells[1:2])}:
                self._by_name[name].append(line)

    def _index_ids(self, typed_ids: Collection[str]) -> dict[int, Index]:
        """The columns that hold IDs, the one that most students used first."""
        typed = {_without_zeros(id) for id in typed_ids if id}
        indexes, hits, titled = {}, {}, []
        for column, title in enumerate(self.table.header):
            index: Index = defaultdict(list)
            for line, cells in self.rows.items():
                id = standard_id(cells[column])
                for key in {_without_zeros(id), _without_zeros(id.partition("@")[0])} - {""}:
                    index[key].append(line)
            indexes[column], hits[column] = index, len(typed & index.keys())
            if _names_ids(title) or any(re.fullmatch(r"[^@]+@[^@]+\.\w+", key) for key in index):
                titled.append(column)
        # Under a title that we do not know, a column of IDs shows itself by holding the class's.
        best = max(hits, key=lambda column: hits[column])
        is_unique = all(len(lines) == 1 for lines in indexes[best].values())
        if not self.is_canvas and is_unique and hits[best] > sum(hits[i] for i in titled):
            titled.append(best)
        if not titled:
            raise self.table.error(
                self.table.header_line,
                f"no column holds student IDs. The columns are {self.table.titles()}: "
                "call the right one 'Student ID'",
            )
        # Canvas's own ID goes last among equals, since students seldom know it.
        titled.sort(key=lambda column: (-hits[column], self.titles[column] == "id"))
        return {column: indexes[column] for column in titled}

    def has_id(self, line: int, student: str) -> bool:
        """Whether any ID in this row is the one that a student typed."""
        key = _without_zeros(student)
        return any(line in index.get(key, ()) for index in self._indexes.values())

    def with_id(self, student: str) -> list[int]:
        """The rows that have this ID, from the first column in which any does."""
        for column, index in self._indexes.items():
            if lines := index.get(_without_zeros(student)):
                exact = [line for line in lines if standard_id(self.rows[line][column]) == student]
                return exact or lines
        return []

    def unusual_column(self, student: str) -> str:
        """Where a number is found, if not among the class's kind of ID: it may be there by luck."""
        key = _without_zeros(student)
        columns = [column for column, index in self._indexes.items() if key in index]
        if key.isdigit() and columns and columns[0] != self.id_columns[0]:
            return printable(self.table.header[columns[0]])
        return ""

    def named_in(self, file: str) -> dict[int, str]:
        """The rows whose ID stands in a file's name, unless it could be a year or a count."""
        index = self._indexes[self.id_columns[0]]
        return {
            line: word
            for word in re.findall(r"[^\W_]{4,}", fold(file))
            if re.search(r"\d", word) and not re.fullmatch(r"20\d\d", word)
            for line in index.get(_without_zeros(word), ())
            if len(standard_id(self.id(line))) >= 4
        }

    def of_sender(self, sender: Sender | None) -> int | None:
        """The row of the person who uploaded a file, if just one can be theirs."""
        if sender is None or (sender.system == "Canvas") != self.is_canvas:
            return None
        lines = self._by_number.get(sender.number, [])
        if not self.numbers_senders:
            # Moodle's number is in its worksheet only, and is not the ID number of its gradebook.
            named = self._by_name.get(_name_key(sender.name), []) if sender.name else []
            lines = named if len(named) == 1 else [line for line in lines if line in named]
        return lines[0] if len(lines) == 1 else None

    def name(self, line: int) -> str:
        """A student's name as the gradebook has it."""
        return printable(" ".join(filter(None, (self.rows[line][i] for i in self.name_columns))))

    def id(self, line: int) -> str:
        """A student's ID, of the kind that most of the class typed."""
        return printable(next(filter(None, (self.rows[line][i] for i in self.id_columns)), ""))

    def describe(self, line: int) -> str:
        """A student's name and ID, for a list."""
        id = self.id(line) or f"line {line}"
        return f"{self.name(line)} ({id})" if self.name(line) else id
