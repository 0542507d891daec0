"""A column of cells -> numbers or categories. Each distinct text is examined once."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from exactstat.checks import Floats
from exactstat.formatting import counted
from exactstat.reading.cells import Cells, Indices, Mask
from exactstat.reading.cells.limits import CHUNK
from exactstat.reading.frame.table import Table
from exactstat.reading.messages import AmbiguousInput, quote
from exactstat.reading.syntax.kinds import Kind
from exactstat.reading.syntax.marks import OTHER_MARK, Mark
from exactstat.reading.syntax.shapes import CELL_END
from exactstat.records.variables import Categories, Codes, Numbers, Variable, coded
from exactstat.text import Flag, Message

# As a number, 007 would lose its zeros and a long identifier its last digits.
_CODE = re.compile(rb"\x1f *(?:0\d+|\d{16,}) *\x1f")


def typed(name: str, table: Table, numbers: Indices) -> tuple[Variable, list[Message]]:
    """Numbers if most of the cells that are filled are numbers. It comes with its warnings."""
    cells = table.cells
    codes, distinct = _distinct(cells, numbers)
    kinds, counts = table.kinds_at(distinct), np.bincount(codes)
    is_fault, is_filled, is_number = kinds == Kind.FAULT, kinds > Kind.FAULT, kinds == Kind.NUMBER
    warnings = list(_faults(name, cells, distinct[is_fault], counts[is_fault].sum()))
    numeric = counts[is_number | (kinds == Kind.BOUND)].sum() * is_number.any()
    if 2 * numeric <= counts[is_filled].sum() or _has_codes(cells, distinct[is_number]):
        order, labels = coded(_texts(table, distinct, is_fault))
        return Categories.of(name, order[codes], labels), warnings
    values = np.full(distinct.size, np.nan)
    values[is_number], mark = _parsed(table, distinct[is_number])
    odd = np.flatnonzero((is_filled & np.isnan(values))[codes])
    texts = dict(zip(odd.tolist(), cells.texts(numbers[odd]), strict=True))
    return Numbers(name, values[codes], texts), [*warnings, *_doubts(name, mark)]


def _distinct(cells: Cells, numbers: Indices) -> tuple[Codes, Indices]:
    """Each cell's code, and the first cell with each code."""
    first: dict[bytes, int] = {}
    found = np.empty(numbers.size, np.intp)
    for start in range(0, numbers.size, CHUNK):
        chunk = cells.joined(numbers[start : start + CHUNK]).split(CELL_END)
        places = range(start, start + len(chunk))
        found[start : places.stop] = np.fromiter(map(first.setdefault, chunk, places), np.intp)
    is_first = found == np.arange(found.size)
    return (np.cumsum(is_first, dtype=np.int32) - 1)[found], numbers[is_first]


def _has_codes(cells: Cells, numbers: Indices) -> bool:
    return bool(_CODE.search(CELL_END + cells.joined(numbers) + CELL_END))


def _texts(table: Table, numbers: Indices, is_blank: Mask) -> list[str]:
    texts = table.cells.texts(np.where(is_blank, -1, numbers))
    marks = set(map(str.strip, table.options.missing))
    return ["" if text in marks else text for text in texts]


def _parsed(table: Table, numbers: Indices) -> tuple[Floats, Mark]:
    """One column such as 1,234 does not keep the others from being read."""
    try:
        parsed = table.parse(numbers)
    except AmbiguousInput as question:
        mark = "comma" if table.cells.delimiter == "semicolon" else "point"
        settled = Table(table.cells, replace(table.options, decimal_mark=mark))
        return settled.parse(numbers).values, Mark(mark, table.cell(*question.index), unsure=True)
    return parsed.values, parsed.mark


def _faults(name: str, cells: Cells, numbers: Indices, rows: int) -> Iterator[Message]:
    if rows:
        template = "In {name}, a spreadsheet's error such as {text} was read as missing, in {rows}."
        text = cells.texts(numbers[:1])[0]
        yield Message(template, name=quote(name), text=text, rows=counted(rows, "row"))


def _doubts(name: str, mark: Mark) -> Iterator[Message]:
    if mark.unsure and mark.name:
        yield Message(
            "In {name}, {text} was read as if decimals follow a {mark}; {flag} reads it otherwise.",
            name=quote(name),
            text=quote(mark.example),
            mark=mark.name,
            flag=Flag("decimal_mark", OTHER_MARK[mark.name]),
        )
