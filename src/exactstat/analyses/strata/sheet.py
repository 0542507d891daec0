"""The strata in a sheet: a column of names, and four of numbers."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial

import numpy as np

from exactstat.analyses.strata.designs import StrataDesign
from exactstat.checks import Floats
from exactstat.errors import InputError
from exactstat.sheets.problems import InvalidInput, Problem
from exactstat.sheets.reader import SheetReader
from exactstat.sheets.shape import Shape
from exactstat.sheets.sheet import Column, Sheet


@dataclass(frozen=True, eq=False)
class Strata:
    names: tuple[str, ...]
    numbers: Floats  # a row of four for each stratum
    notes: tuple[str, ...] = ()


def shape_of(design: StrataDesign) -> Shape:
    return Shape(
        "data",
        partial(_from_sheet, design),
        partial(_to_sheet, design),
        lambda data: data.numbers.size,
        design.hint,
        fixed=5,
        rows_of_counts=True,
    )


def _to_sheet(design: StrataDesign, data: Strata) -> Sheet:
    names = Column("Stratum", typed=dict(enumerate(data.names)), notes=data.notes)
    return Sheet((names, *map(Column, design.headings, data.numbers.T)))


def _from_sheet(design: StrataDesign, sheet: Sheet, settings: Mapping[str, str]) -> Strata:
    """A bad row is an error, since leaving it out would change the common ratio."""
    reader = SheetReader(sheet)
    numbers = np.column_stack([reader.numbers(column) for column in range(1, 5)])
    rows = reader.used_rows().tolist()
    is_used = np.isin(np.arange(sheet.length), rows)
    for j in range(1, 5):
        reader.mark_all(is_used & np.isnan(numbers[:, j - 1]), j, "type a number")
    for j, column in enumerate(sheet.columns[5:], 5):
        reader.mark_all(
            column.filled(sheet.length), j, "a stratum has only a name and four numbers"
        )
    reader.stop_if_marked()
    if problem := design.problem(numbers[rows]):
        message, place = problem
        if not place:
            raise InputError(message)
        row = rows[place[0]]
        raise InvalidInput([Problem(f"Row {row + 1}: {message}", (row, place[1] + 1))])
    names = tuple(sheet.text(row, 0).strip() or f"Row {row + 1}" for row in rows)
    return Strata(names, numbers[rows], sheet.columns[0].notes)
