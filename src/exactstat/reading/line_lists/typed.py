"""A column of cells -> numbers or categories. Each distinct text is examined once."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from exactstat.formatting import counted
from exactstat.reading.cells import Cells, Indices, Mask
from exactstat.reading.cells.limits import CHUNK
from exactstat.reading.frame.table import Table
from exactstat.reading.messages import AmbiguousInput, quote
from exactstat.reading.remarks import Doubt, doubt
from exactstat.reading.syntax.columns import ParsedColumn
from exactstat.reading.syntax.kinds import Kind
from exactstat.reading.syntax.marks import OTHER_MARK, Mark
from exactstat.reading.syntax.shapes import CELL_END
from exactstat.records.variables import Categories, Codes, Numbers, Variable, coded
from exactstat.text import Flag, Message

# As a number, 007 would lose its zeros and a long identifier its last digits.
_CODE = re.compile(rb"\x1f *(?:0\d+|\d{16,}) *\x1f")
_MOST_DOSES = 10


def typed(name: str, table: Table, numbers: Indices) -> tuple[Variable, list[str | Doubt]]:
    """Numbers if most of the cells that are filled are numbers. It comes with its remarks."""
    cells = table.cells
    codes, distinct = _distinct(cells, numbers)
    kinds, counts = table.kinds_at(distinct), np.bincount(codes)
    is_fault, is_filled = kinds == Kind.FAULT, kinds > Kind.FAULT
    is_quantity = kinds == Kind.QUANTITY
    is_number = (kinds == Kind.NUMBER) | (is_quantity & _are_measured(cells, distinct[is_quantity]))
    remarks: list[str | Doubt] = list(
        _faults(name, cells, distinct[is_fault], counts[is_fault].sum())
    )
    numeric = counts[is_number | (kinds == Kind.BOUND)].sum() * is_number.any()
    if 2 * numeric <= counts[is_filled].sum() or _has_codes(cells, distinct[is_number]):
        order, labels = coded(_texts(table, distinct, is_fault))
        return Categories.of(name, order[codes], labels), remarks
    values = np.full(distinct.size, np.nan)
    parsed = _parsed(table, distinct[is_number])
    values[is_number] = parsed.values
    odd = np.flatnonzero((is_filled & np.isnan(values))[codes])
    texts = dict(zip(odd.tolist(), cells.texts(numbers[odd]), strict=True))
    return Numbers(name, values[codes], texts), [*remarks, *_about_numbers(name, parsed)]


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


def _are_measured(cells: Cells, quantities: Indices) -> bool:
    """A few doses such as 5 mg are levels, and 8:30 is as likely a time of day as a duration."""
    return quantities.size > _MOST_DOSES and b":" not in cells.joined(quantities)


def _has_codes(cells: Cells, numbers: Indices) -> bool:
    return bool(_CODE.search(CELL_END + cells.joined(numbers) + CELL_END))


def _texts(table: Table, numbers: Indices, is_blank: Mask) -> list[str]:
    texts = table.cells.texts(np.where(is_blank, -1, numbers))
    marks = set(map(str.strip, table.options.missing))
    return ["" if text in marks else text for text in texts]


def _parsed(table: Table, numbers: Indices) -> ParsedColumn:
    """One column such as 1,234 does not keep the others from being read."""
    try:
        return table.parse(numbers)
    except AmbiguousInput as question:
        mark = "comma" if table.cells.delimiter == "semicolon" else "point"
        settled = Table(table.cells, replace(table.options, decimal_mark=mark))
        guess = Mark(mark, table.cell(*question.index), unsure=True)
        return replace(settled.parse(numbers), mark=guess)


def _faults(name: str, cells: Cells, numbers: Indices, rows: int) -> Iterator[Doubt]:
    if rows:
        template = "In {name}, a spreadsheet's error such as {text} was read as missing, in {rows}."
        text = cells.texts(numbers[:1])[0]
        yield Doubt(Message(template, name=quote(name), text=text, rows=counted(rows, "row")))


def _about_numbers(name: str, parsed: ParsedColumn) -> Iterator[str | Doubt]:
    if parsed.unit == "%":
        yield f"In {quote(name)}, percentages were read as fractions: 20% is 0.2."
    elif parsed.unit:
        yield f"The numbers in {quote(name)} have the unit {quote(parsed.unit)}."
    if (mark := parsed.mark).unsure and mark.name:
        yield doubt(
            "In {name}, {text} was read as if decimals follow a {mark}; {flag} reads it otherwise.",
            Flag("decimal_mark", OTHER_MARK[mark.name]),
            name=quote(name),
            text=quote(mark.example),
            mark=mark.name,
        )
