"""A batch's rows in a sheet. A bad cell spoils its own row and no other."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING, Any

import numpy as np

from exactstat.analyses.batch.designs import DESIGNS, NULL_FIELD
from exactstat.checks import Floats
from exactstat.errors import InputError
from exactstat.reading.messages import listing, quote
from exactstat.report.model import LazyRows
from exactstat.sheets.reader import SheetReader
from exactstat.sheets.shape import Shape
from exactstat.sheets.sheet import Column, Sheet, fitted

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
    derived: Mapping[str, tuple[str, str]] = field(default_factory=dict)  # as in CountRows

    @classmethod
    def of(cls, read: "CountRows") -> "BatchRows":
        return cls(**{each.name: getattr(read, each.name) for each in fields(cls)})

    def label(self, texts: Sequence[str]) -> str:
        """A row's cells that are not counts or null values."""
        numeric = self.columns.values()
        return ", ".join(text for j, text in enumerate(texts) if text and j not in numeric)

    def as_worked_out(self, texts: Sequence[str]) -> list[str]:
        """The headings or a row, with "n minus x" in a column whose values are that."""
        worked = list(texts)
        for name, (word, part) in self.derived.items():
            own, other = (texts[self.columns[each]] or "?" for each in (name, part))
            worked[self.columns[name]] = f"{own} {word} {other}"
        return worked


def _to_sheet(data: BatchRows) -> Sheet:
    """Numbers that the reader has settled stay numbers; every other cell keeps its text."""
    headings, rows = data.as_worked_out(data.headings), list(data.rows)
    texts = list(zip(*rows, strict=True)) or [()] * len(headings)
    columns = list(map(Column.of, headings, texts))
    for name, j in data.columns.items():
        unread = np.flatnonzero(np.isnan(data.values[name])).tolist()
        typed = {i: data.as_worked_out(rows[i])[j] for i in unread}
        columns[j] = Column(headings[j], data.values[name], typed)
    return Sheet(tuple(columns))


def _from_sheet(sheet: Sheet, settings: Mapping[str, Any]) -> BatchRows:
    columns = _assign(sheet, settings["design"], settings["columns"])
    rows, values, problems = SheetReader(sheet).used_rows(), {}, dict[int, str]()
    for name, j in columns.items():
        column = sheet.columns[j]
        numbers, unread = column.parsed
        values[name] = fitted(numbers, sheet.length)[rows]
        for i in np.flatnonzero(np.isnan(values[name])).tolist():
            problems.setdefault(i, f"{column.name}: {unread.get(int(rows[i]), 'no number')}")

    def texts(part: slice) -> list[tuple[str, ...]]:
        return [tuple(column.text(row) for column in sheet.columns) for row in rows[part].tolist()]

    headings = tuple(column.name for column in sheet.columns)
    taken = ", ".join(f"{name} from {quote(headings[j])}" for name, j in columns.items())
    notes = (f"Took {taken}.",)
    return BatchRows(
        headings, LazyRows(rows.size, texts), rows + 1, values, columns, problems, notes
    )


def _assign(sheet: Sheet, design: str, typed: str) -> dict[str, int]:
    headings = [column.name.strip().casefold() for column in sheet.columns]
    chosen = DESIGNS[design].chosen(tuple(filter(None, map(str.strip, typed.split(",")))))
    columns = {}
    for key, usual in {**DESIGNS[design].fields, **NULL_FIELD}.items():
        names = [chosen[key].casefold()] if key in chosen else usual
        found = [headings.index(name) for name in names if name in headings]
        if not found and names[0].isdecimal() and 1 <= int(names[0][:9]) <= len(headings):
            found = [int(names[0]) - 1]
        if found:
            columns[key] = found[0]
        elif key in chosen or key not in NULL_FIELD:
            raise InputError(
                f"no column is headed {quote(chosen.get(key, key))}; name the columns for "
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
