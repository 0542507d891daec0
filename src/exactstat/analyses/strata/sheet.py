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
    texts = np.array(
        [[bool(each.text(row).strip()) for each in sheet.columns] for row in range(sheet.length)],
        dtype=bool,
    ).reshape(sheet.length, len(sheet.columns))
    used = texts.any(axis=1)
    if not used.any():
        raise InputError("Type or paste some data into the grid.")
    for column in range(1, 5):
        reader.mark_all(used & np.isnan(numbers[:, column - 1]), column, "type a number")
    for column in range(5, len(sheet.columns)):
        reader.mark_all(texts[:, column], column, "a stratum has only a name and four numbers")
    reader.stop_if_marked()
    rows = np.flatnonzero(used).tolist()
    if problem := design.problem(numbers[rows]):
        message, place = problem
        if not place:
            raise InputError(message)
        row = rows[place[0]]
        raise InvalidInput([Problem(f"Row {row + 1}: {message}", (row, place[1] + 1))])
    names = tuple(sheet.text(row, 0).strip() or f"Row {row + 1}" for row in rows)
    return Strata(names, numbers[rows], sheet.columns[0].notes)
