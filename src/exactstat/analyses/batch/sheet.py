"""A batch's rows in a sheet. A bad cell spoils its own row and no other."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, Any

import numpy as np

from exactstat.analyses.batch.designs import DESIGNS, NULL_FIELD
from exactstat.checks import Floats
from exactstat.errors import InputError
from exactstat.reading.messages import listing, quote
from exactstat.report.model import LazyRows
from exactstat.sheets.shape import Shape
from exactstat.sheets.sheet import Column, Sheet

if TYPE_CHECKING:
    from exactstat.reading.interface import CountRows


@dataclass(frozen=True, eq=False)
class BatchRows:
    """A table's rows as text, the numbers in them by field, and why some could not be read."""

    headings: tuple[str, ...]
    rows: Sequence[tuple[str, ...]]
    row_numbers: Any
    values: Mapping[str, Floats]
    columns: Mapping[str, int]  # where each field is among the headings
    problems: Mapping[int, str]
    notes: tuple[str, ...] = ()

    @classmethod
    def of(cls, read: "CountRows") -> "BatchRows":
        return cls(**{each.name: getattr(read, each.name) for each in fields(cls)})


def _to_sheet(data: BatchRows) -> Sheet:
    """Numbers that the reader has settled stay numbers; every other cell keeps its text."""
    texts = list(zip(*data.rows, strict=True)) or [()] * len(data.headings)
    columns = [Column.of(*pair) for pair in zip(data.headings, texts, strict=True)]
    for field, j in data.columns.items():
        numbers = data.values[field]
        unread = np.flatnonzero(np.isnan(numbers)).tolist()
        columns[j] = Column(data.headings[j], numbers, {i: texts[j][i] for i in unread})
    return Sheet(tuple(columns))


def _from_sheet(sheet: Sheet, settings: Mapping[str, Any]) -> BatchRows:
    columns = _assign(sheet, settings["design"], settings["columns"])
    filled = np.zeros(sheet.length, dtype=bool)
    for column in sheet.columns:
        filled[: column.numbers.size] |= ~np.isnan(column.numbers)
        filled[[row for row, text in column.typed.items() if text.strip()]] = True
    rows = np.flatnonzero(filled)
    if not rows.size:
        raise InputError("Type or paste some data into the grid.")
    values, problems = {}, dict[int, str]()
    for field, j in columns.items():
        column = sheet.columns[j]
        numbers, unread = column.parsed
        values[field] = np.concatenate([numbers, np.full(sheet.length - numbers.size, np.nan)])[
            rows
        ]
        for i in np.flatnonzero(np.isnan(values[field])).tolist():
            problems.setdefault(i, f"{column.name}: {unread.get(int(rows[i]), 'no number')}")

    def texts(part: slice) -> list[tuple[str, ...]]:
        return [tuple(column.text(row) for column in sheet.columns) for row in rows[part].tolist()]

    headings = tuple(column.name for column in sheet.columns)
    taken = ", ".join(f"{field} from {quote(headings[j])}" for field, j in columns.items())
    notes = (f"Took {taken}.",)
    return BatchRows(
        headings, LazyRows(rows.size, texts), rows + 1, values, columns, problems, notes
    )


def _assign(sheet: Sheet, design: str, typed: str) -> dict[str, int]:
    headings = [column.name.strip().casefold() for column in sheet.columns]
    chosen = DESIGNS[design].chosen(tuple(filter(None, map(str.strip, typed.split(",")))))
    columns = {}
    for field, usual in {**DESIGNS[design].fields, **NULL_FIELD}.items():
        names = [chosen[field].casefold()] if field in chosen else usual
        found = [headings.index(name) for name in names if name in headings]
        if not found and names[0].isdecimal() and 1 <= int(names[0][:9]) <= len(headings):
            found = [int(names[0]) - 1]
        if found:
            columns[field] = found[0]
        elif field in chosen or field not in NULL_FIELD:
            raise InputError(
                f"no column is headed {quote(chosen.get(field, field))}; name the columns for "
                f"{', '.join(DESIGNS[design].fields)} from "
                f"{listing(quote(column.name) for column in sheet.columns)}",
                argument="columns",
            )
    return columns


ROWS = Shape(
    "data",
    _from_sheet,
    _to_sheet,
    lambda data: len(data.rows) * len(data.headings),
    "One row for each test.",
    rows_of_counts=True,
    settings=("design", "columns"),
)
