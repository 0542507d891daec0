"""A column of cells -> numbers or categories. Each distinct text is examined once."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from exactstat.formatting import counted
from exactstat.reading.cells import Cells
from exactstat.reading.frame.table import Table
from exactstat.reading.layouts.qualifiers import side_of
from exactstat.reading.messages import AmbiguousInput, Doubt, quote
from exactstat.reading.syntax.columns import ParsedColumn
from exactstat.reading.syntax.kinds import Kind
from exactstat.reading.syntax.marks import OTHER_MARK, Mark
from exactstat.reading.syntax.texts import CELL_END, Indices, Mask, Texts
from exactstat.records.variables import Categories, Numbers, Variable, coded
from exactstat.text import Flag

# As a number, 007 would lose its zeros and a long identifier its last digits.
_CODE = re.compile(rb"\x1f *(?:0\d+|\d{16,})[ \r]*\x1f")
_MOST_DOSES = 10
_MOST_MARKS = 20


def typed(name: str, table: Table, column: Texts) -> tuple[Variable, list[str]]:
    """Numbers if most of the cells that are filled are numbers. It comes with its remarks."""
    cells = table.cells
    codes = column.distinct()[1]
    distinct = column.numbers[np.diff(np.maximum.accumulate(codes), prepend=-1) > 0]
    kinds, counts = table.kinds_at(distinct), np.bincount(codes)
    is_fault, is_filled = kinds == Kind.FAULT, kinds > Kind.FAULT
    is_quantity = kinds == Kind.QUANTITY
    is_number = (kinds == Kind.NUMBER) | (is_quantity & _are_measured(cells, distinct[is_quantity]))
    remarks: list[str] = list(_faults(name, cells, distinct[is_fault], counts[is_fault].sum()))
    numeric = counts[is_number | (kinds == Kind.BOUND)].sum() * is_number.any()
    if 2 * numeric <= counts[is_filled].sum() or _has_codes(cells, distinct[is_number]):
        order, labels = coded(_texts(table, distinct, is_fault))
        if len(labels) <= _MOST_MARKS and any(side_of(label, name) for label in labels):
            said = "{name} marks detection limits, but the numbers beside it were read as exact. "
            remarks.append(Doubt(said + "Write them like <0.5.", name=quote(name)))
        return Categories.of(name, order[codes], labels), remarks
    values = np.full(distinct.size, np.nan)
    parsed = _parsed(table, distinct[is_number])
    values[is_number] = parsed.values
    odd = np.flatnonzero((is_filled & np.isnan(values))[codes])
    texts = dict(zip(odd.tolist(), column.only(odd), strict=True))
    return Numbers(name, values[codes], texts), [*remarks, *_about_numbers(name, parsed)]


def _are_measured(cells: Cells, quantities: Indices) -> bool:
    """A few doses such as 5 mg are levels, and 8:30 is as likely a time of day as a duration."""
    return quantities.size > _MOST_DOSES and b":" not in cells.at(quantities).joined()


def _has_codes(cells: Cells, numbers: Indices) -> bool:
    return bool(_CODE.search(CELL_END + cells.at(numbers).joined()))


def _texts(table: Table, numbers: Indices, is_blank: Mask) -> list[str]:
    texts = table.cells.at(np.where(is_blank, -1, numbers))
    marks = set(map(str.strip, table.options.missing))
    return ["" if text in marks else text for text in texts]


def _parsed(table: Table, numbers: Indices) -> ParsedColumn:
    """One column such as 1,234 does not keep the others from being read."""
    try:
        return table.parse(table.cells.at(numbers))
    except AmbiguousInput as question:
        mark = "comma" if table.cells.delimiter == "semicolon" else "point"
        settled = Table(table.cells, replace(table.options, decimal_mark=mark))
        guess = Mark(mark, table.cell(*question.index), unsure=True)
        return replace(settled.parse(table.cells.at(numbers)), mark=guess)


def _faults(name: str, cells: Cells, numbers: Indices, rows: int) -> Iterator[Doubt]:
    if rows:
        template = "In {name}, a spreadsheet's error such as {text} was read as missing, in {rows}."
        text = cells.at(numbers)[0]
        yield Doubt(template, name=quote(name), text=text, rows=counted(rows, "row"))


def _about_numbers(name: str, parsed: ParsedColumn) -> Iterator[str]:
    if parsed.unit == "%":
        yield f"In {quote(name)}, percentages were read as fractions: 20% is 0.2."
    elif parsed.unit:
        yield f"The numbers in {quote(name)} have the unit {quote(parsed.unit)}."
    if (mark := parsed.mark).unsure and mark.name:
        yield Doubt(
            "In {name}, {text} was read as if decimals follow a {mark}; {flag} reads it otherwise.",
            flag=Flag("decimal_mark", OTHER_MARK[mark.name]),
            name=quote(name),
            text=quote(mark.example),
            mark=mark.name,
        )
