"""Rows of cells with their line numbers, from delimited text or from an Excel workbook."""

import csv
import datetime as dt
import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from relkit.tables.cells import as_text, number
from relkit.tables.encodings import Encoding, detect

MAX_BYTES = 500_000_000  # of a file, or of a workbook once unpacked

Row = tuple[int, list[str]]
Edits = Mapping[int, Mapping[int, str]]  # line -> column -> new text


@dataclass(frozen=True)
class TextSheet:
    """A text file, read with one separator."""

    file: str
    data: bytes
    encoding: Encoding
    separator: str

    def _lines(self) -> io.TextIOWrapper:
        stream = io.BytesIO(self.data)
        stream.seek(len(self.encoding.mark))
        return io.TextIOWrapper(stream, self.encoding.codec, self.encoding.errors, newline="")

    def _records(self) -> Iterator[tuple[int, int, list[str]]]:
        # Strict, because otherwise one stray quotation mark swallows the rows below it.
        reader = csv.reader(
            self._lines(), delimiter=self.separator, skipinitialspace=True, strict=True
        )
        first = 1
        try:
            for cells in reader:
                yield first, reader.line_num, cells
                first = reader.line_num + 1
        except csv.Error as error:
            raise ValueError(
                f"{self.file}, line {first}: a quotation mark is unclosed or misplaced ({error})"
            ) from None
        except UnicodeError:
            raise ValueError(
                f"{self.file} is damaged or cut short: it is not valid {self.encoding.codec}"
            ) from None

    def rows(self) -> Iterator[Row]:
        """Each row, with the line on which it begins."""
        return ((first, cells) for first, _, cells in self._records())

    def edited(self, edits: Edits) -> bytes:
        """The file with some cells replaced or added, and every other byte as it was."""
        lines = list(self._lines())
        field = re.compile(rf' *"(?:[^"]|"")*"|[^{re.escape(self.separator)}]*')
        parts = []
        for first, last, _ in self._records():
            record = "".join(lines[first - 1 : last])
            if first in edits:
                body = record.rstrip("\r\n")
                fields, at = [], 0
                while at <= len(body) and (match := field.match(body, at)):
                    fields.append(match[0])
                    at = match.end() + 1
                for column, text in edits[first].items():
                    fields += [""] * (column + 1 - len(fields))
                    if re.search(f'["\r\n{self.separator}]', text) or fields[column][:1] == '"':
                        text = '"' + text.replace('"', '""') + '"'
                    fields[column] = text
                record = self.separator.join(fields) + record[len(body) :]
            parts.append(record)
        try:
            content = "".join(parts).encode(self.encoding.codec, self.encoding.errors)
        except UnicodeEncodeError as error:
            raise ValueError(
                f"{self.file} is saved as {self.encoding.codec}, which has no "
                f"{error.object[error.start]!r}: save it as CSV UTF-8"
            ) from None
        return self.encoding.mark + content


@dataclass(frozen=True)
class WorkbookSheet:
    """One sheet of an Excel workbook. Its line numbers are Excel's row numbers."""

    file: str
    sheet: Any
    separator = ""

    def rows(self) -> Iterator[Row]:
        """Each row as text, with dates in ISO form and formulas by their last value."""
        self.sheet.reset_dimensions()  # some programs record too small a size
        try:
            for line, cells in enumerate(self.sheet.iter_rows(), 1):
                yield line, [_cell_text(cell) for cell in cells]
        except Exception as error:  # openpyxl passes on whatever its zip and XML readers raise
            raise ValueError(f"{self.file} is a damaged workbook ({error})") from error

    def edited(self, edits: Edits) -> bytes:
        """The sheet as CSV in UTF-8, with some cells replaced or added."""
        rows = []
        for line, cells in self.rows():
            for column, text in edits.get(line, {}).items():
                cells += [""] * (column + 1 - len(cells))
                cells[column] = text
            rows.append(
                [c if c == "-" or number(c, ".") is not None else as_text(c) for c in cells]
            )
        width = max(map(len, rows))
        out = io.StringIO()
        csv.writer(out).writerows(row + [""] * (width - len(row)) for row in rows)
        return out.getvalue().encode("utf-8-sig")


Sheet = TextSheet | WorkbookSheet


def _cell_text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, dt.datetime) and value.time() == dt.time():
        return value.date().isoformat()
    if type(value) is int and re.fullmatch("00+", cell.number_format or ""):
        return str(value).zfill(len(cell.number_format))  # an ID shown with leading zeros
    return str(value)


def readings(file: str, data: bytes) -> list[Sheet]:
    """Every way to take `data` as rows: each sheet of a workbook, or each likely separator."""
    if data.startswith(b"PK\x03\x04"):
        return _worksheets(file, data)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise ValueError(
            f"{file} is an old or password-protected workbook: save it as .xlsx or CSV"
        )
    encoding = detect(data)
    head = data[len(encoding.mark) :][:2000].decode(encoding.codec, "replace")
    if head.startswith("%PDF") or len(re.findall("[\x01-\x08\x0e-\x19]", head)) > 5:
        raise ValueError(f"{file} is not a table: give a CSV file or an Excel workbook (.xlsx)")
    declared = re.match(r'"?sep=([,;\t|:])', head, re.IGNORECASE)
    return [TextSheet(file, data, encoding, s) for s in (declared[1] if declared else ",;\t|")]


def _worksheets(file: str, data: bytes) -> list[Sheet]:
    import openpyxl

    try:
        size = sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(data)).infolist())
        if size <= MAX_BYTES:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # about styles and extensions, which are not read
                book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            return [WorkbookSheet(file, sheet) for sheet in book.worksheets]
    except Exception as error:  # as in WorkbookSheet.rows
        raise ValueError(
            f"{file} is damaged or not an Excel workbook: save it as .xlsx or CSV"
        ) from error
    raise ValueError(f"{file} unpacks to more than the limit of {MAX_BYTES // 10**6} MB")
