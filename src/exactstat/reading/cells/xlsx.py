"""The sheets of an xlsx workbook.

Calamine reads the values, but gives errors and uncalculated formulas as blanks, and expands a
sheet of any size. So the sheet's XML is looked through first.
"""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from functools import cache, partial
from string import digits
from xml.etree.ElementTree import Element

from python_calamine import CalamineWorkbook

from exactstat.progress import Progress
from exactstat.reading.cells.limits import MAX_SHEET_CELLS
from exactstat.reading.cells.sheet import Row, Sheet, attributes, check_extent, elements
from exactstat.reading.syntax.kinds import UNCALCULATED

WORKBOOK = "xl/workbook.xml"
_LINKS = "xl/_rels/workbook.xml.rels"


def xlsx_sheets(raw: bytes, archive: zipfile.ZipFile, progress: Progress) -> list[Sheet]:
    parts = {
        link.get("Id"): posixpath.join("xl", link.attrib["Target"]).lstrip("/")
        for link in elements(archive, _LINKS, "Relationship")
        if link.attrib["Type"].endswith("/worksheet")
    }
    settings = elements(archive, WORKBOOK, "calcPr")
    stale = any(each.get("fullCalcOnLoad") in ("1", "true") for each in settings)

    def rows(name: str, part: str) -> Iterator[Row]:
        plain = _is_plain(archive.read(part))
        faults = {} if plain else _survey(elements(archive, part, "row"), stale, progress)
        yield from _mended(_values(raw, name), faults)

    return [
        Sheet(
            sheet["name"],
            sheet.get("state", "visible") == "visible",
            partial(rows, sheet["name"], parts[sheet["id"]]),
        )
        for sheet in map(attributes, elements(archive, WORKBOOK, "sheet"))
        if sheet["id"] in parts
    ]


def _values(raw: bytes, name: str) -> Iterator[Row]:
    sheet = CalamineWorkbook.from_filelike(io.BytesIO(raw)).get_sheet_by_name(name)
    if sheet.end is not None:
        width = sheet.end[1] + 1
        for row in sheet.iter_rows():
            yield [*[""] * (width - len(row)), *row]


def _mended(rows: Iterator[Row], faults: dict[int, dict[int, str]]) -> Iterator[Row]:
    for number in range(1, max(faults, default=0) + 1):
        row = next(rows, [])
        for column, text in faults.get(number, {}).items():
            row += [""] * (column - len(row))
            row[column - 1] = text
        yield row
    yield from rows


def _is_plain(xml: bytes) -> bool:
    """The quick way to see that a sheet is small enough, and has no formula and no error."""
    if any(sign in xml for sign in (b"<f", b'"e"', b"'e'", b":c ", b":c>", b"<c>")):
        return False
    columns = re.findall(rb'<c r="([A-Z]{1,3})\d{1,7}"', xml)
    height = max(map(int, re.findall(rb'<c r="[A-Z]{1,3}(\d{1,7})"', xml)), default=0)
    width = max((_column_number(letters.decode()) for letters in set(columns)), default=0)
    return len(columns) == len(re.findall(rb"<c\s", xml)) and 0 < height * width <= MAX_SHEET_CELLS


def _survey(rows: Iterator[Element], stale: bool, progress: Progress) -> dict[int, dict[int, str]]:
    """Check a sheet's extent, and return its faults by row and column, each from 1."""
    faults: dict[int, dict[int, str]] = {}
    row = height = width = 0
    for line in rows:
        row, column = int(line.get("r", row + 1)), 0
        for cell in line:
            column += 1
            if reference := cell.get("r"):
                letters = reference.rstrip(digits)
                row, column = int(reference[len(letters) :]), _column_number(letters)
            if len(cell):  # a cell that only carries a format takes no room
                height, width = max(height, row), max(width, column)
                if fault := _fault(cell, stale):
                    faults.setdefault(row, {})[column] = fault
        progress(0.0)
    check_extent(height, width)
    return faults


def _fault(cell: Element, stale: bool) -> str | None:
    kind, last = cell.get("t"), cell[-1]
    if kind == "e" and last.text:
        return last.text
    if not cell[0].tag.endswith("}f"):
        return None
    # A program that does not calculate stores 0 or nothing, and asks the spreadsheet to do it.
    missing = last is cell[0] or (not last.text and kind not in ("str", "inlineStr"))
    return UNCALCULATED if missing or (stale and last.text == "0") else None


@cache
def _column_number(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**i for i, letter in enumerate(reversed(letters.upper())))
