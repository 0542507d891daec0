"""How large a workbook would be in memory, found before it is expanded."""

import io
import re
import struct
import zipfile
from collections.abc import Iterator
from xml.parsers import expat

from exactstat.errors import InputError
from exactstat.reading.cells.limits import MAX_SHEET_CELLS, MAX_UNPACKED_BYTES, check_limit

_PIECE = 1 << 22
# Cells that only carry a format close themselves, and take no room.
_FILLED_CELL = re.compile(
    rb"""[<:]c\s(?:[^<>]*?\s)??r=["']([A-Za-z]+)(\d{1,12})["'][^<>]*(?<!/)>"""
)
_ROW = re.compile(rb"""[<:]row\s(?:[^<>]*?\s)??r=["'](\d{1,12})["'][^<>]*(?<!/)>""")
_XLS_DIMENSIONS = re.compile(
    rb"\x00\x02\x0e\x00..\x00\x00(...\x00).\x00(.[\x00\x01])\x00\x00", re.S
)


def check_extent(rows: int, columns: int) -> None:
    subject = f"a sheet of {rows:,} rows by {columns:,} columns"
    check_limit(rows * columns, MAX_SHEET_CELLS, subject, "cells")


def check_workbook(raw: bytes) -> None:
    if not raw.startswith(b"PK"):
        for rows, columns in _XLS_DIMENSIONS.findall(raw):
            check_extent(*struct.unpack("<IH", rows + columns))
        return
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        unpacked = sum(member.file_size for member in archive.infolist())
        check_limit(unpacked, MAX_UNPACKED_BYTES, "the unpacked workbook", "bytes")
        names = archive.namelist()
        if "content.xml" in names:
            _OdsExtent().measure(_pieces(archive, "content.xml"))
        elif any(name.lower().endswith("workbook.xml") for name in names):
            for name in names:
                _check_xlsx_part(_pieces(archive, name))
        else:
            raise InputError("the file is an archive, but not an xlsx or ods workbook; unpack it")


def _pieces(archive: zipfile.ZipFile, name: str) -> Iterator[bytes]:
    # Reading to the end also proves that the declared size is true.
    with archive.open(name) as member:
        while piece := member.read(_PIECE):
            yield piece


def _check_xlsx_part(pieces: Iterator[bytes]) -> None:
    rows = columns = 0
    tail = b""
    for piece in pieces:
        found = _FILLED_CELL.findall(tail + piece)
        for letters in {letters for letters, _ in found}:
            number = 0
            for letter in letters.upper()[:8]:
                number = number * 26 + letter - 64
            columns = max(columns, number)
        numbers = {row for _, row in found} if found else _ROW.findall(tail + piece)
        rows = max(rows, max(map(int, numbers), default=0))
        check_extent(rows, max(columns, 1))
        tail = piece[-500:]


class _OdsExtent:
    """Follows an ods file's repeat counts. All of its sheets are expanded together."""

    def __init__(self) -> None:
        self.earlier_sheets = 0
        self.row = self.column = self.height = self.width = 0

    def measure(self, pieces: Iterator[bytes]) -> None:
        parser = expat.ParserCreate()
        parser.StartElementHandler = self._element
        for piece in pieces:
            parser.Parse(piece)

    def _element(self, name: str, attributes: dict[str, str]) -> None:
        if name == "table:table":
            self.earlier_sheets += self.height * self.width
            self.row = self.height = self.width = 0
        elif name == "table:table-row":
            self.row += int(attributes.get("table:number-rows-repeated", 1))
            self.column = 0
        elif name in ("table:table-cell", "table:covered-table-cell"):
            self.column += int(attributes.get("table:number-columns-repeated", 1))
            if any(key.startswith("office:") or key == "table:formula" for key in attributes):
                self.height, self.width = self.row, max(self.width, self.column)
                if self.earlier_sheets + self.height * self.width > MAX_SHEET_CELLS:
                    check_extent(self.height, self.width)
                    check_limit(MAX_SHEET_CELLS + 1, MAX_SHEET_CELLS, "the workbook", "cells")
