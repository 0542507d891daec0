"""What the readers of the three workbook formats have in common."""

import io
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from xml.etree.ElementTree import Element, iterparse

from exactstat.reading.cells.limits import MAX_SHEET_CELLS, MAX_UNPACKED_BYTES, check_limit

Row = list[object]


@dataclass(frozen=True)
class Sheet:
    """`rows` gives values from A1 on, and raises before it would expand a vast sheet."""

    name: str
    visible: bool
    rows: Callable[[], Iterator[Row]]


def check_extent(rows: int, columns: int) -> None:
    subject = f"the area up to row {rows:,} and column {columns:,}"
    check_limit(rows * columns, MAX_SHEET_CELLS, subject, "cells")


def open_archive(raw: bytes) -> zipfile.ZipFile:
    archive = zipfile.ZipFile(io.BytesIO(raw))
    unpacked = sum(member.file_size for member in archive.infolist())
    check_limit(unpacked, MAX_UNPACKED_BYTES, "the unpacked workbook", "bytes")
    return archive


def elements(archive: zipfile.ZipFile, part: str, *names: str) -> Iterator[Element]:
    """The elements of an XML part that have these names. Each is emptied after its turn."""
    endings = tuple("}" + name for name in names)
    with archive.open(part) as file:
        for _, element in iterparse(file):
            if element.tag.endswith(endings):
                yield element
                element.clear()


def attributes(element: Element) -> dict[str, str]:
    """An element's attributes without their namespaces."""
    return {key.rpartition("}")[2]: value for key, value in element.items()}
