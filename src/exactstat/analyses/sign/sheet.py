"""One sample, or two columns of pairs, in a sheet."""

from collections.abc import Mapping

import numpy as np

from exactstat.analyses.shared.groups import group_of, samples, samples_sheet, size
from exactstat.formatting import counted
from exactstat.quantiles.data import Group
from exactstat.sheets.problems import InvalidInput, Problem
from exactstat.sheets.reader import SheetReader
from exactstat.sheets.shape import Shape
from exactstat.sheets.sheet import Sheet


def _pairs(sheet: Sheet, settings: Mapping[str, str]) -> tuple[Group, ...]:
    reader = SheetReader(sheet)
    columns = reader.measured()
    for j, found in list(columns.items())[2:]:
        reader.mark_all(~np.isnan(found.low), j, "the sign test takes one column, or two for pairs")
    reader.stop_if_marked()
    if len(columns) == 1:
        return samples(sheet, settings)
    missing = np.isnan([found.low for found in columns.values()]).sum(axis=0)
    if missing.all():
        raise InvalidInput([Problem("No row has both values of a pair.")])
    halves = int((missing == 1).sum())
    note = f"{counted(halves, 'pair')} with a missing value left out." if halves else ""
    return tuple(
        group_of(sheet, j, found.data(missing == 0), *found.notes, note)
        for j, found in columns.items()
    )


PAIRS = Shape("groups", _pairs, samples_sheet, size, "One column of values, or two for pairs.")
