"""Samples from the rows of a data set."""

from dataclasses import replace
from typing import Any

import numpy as np

from exactstat.analyses.roles import NUMERIC, Role
from exactstat.reading.syntax.columns import parse_column
from exactstat.records.picks import Pick, Taken, as_numbers
from exactstat.records.variables import Numbers, Variable, coded
from exactstat.sheets.observations import Observations


def _as_measurements(variable: Variable, pick: Pick) -> Taken:
    """Cells such as <0.5 are kept, as leaving them out would move every quantile.

    If there are any, each row's value is a pair: the least and the most that it can be.
    """
    if not (isinstance(variable, Numbers) and variable.texts):
        return as_numbers(variable, pick)
    rows, (codes, texts) = np.array(list(variable.texts)), coded(list(variable.texts.values()))
    parsed = parse_column(texts, ranked=True)
    is_read = ((parsed.sides != 0) | np.isinf(parsed.values))[codes]
    values, sides = variable.values.copy(), np.zeros(variable.size, np.int8)
    values[rows[is_read]], sides[rows] = parsed.values[codes[is_read]], parsed.sides[codes]
    unread = {row: variable.texts[row] for row in rows[~is_read].tolist()}
    taken = as_numbers(Numbers(variable.name, values, unread), pick)
    if not sides.any():
        return taken
    bounds = replace(parsed, values=values, sides=sides).bounds
    return replace(taken, values=np.column_stack(bounds))


VALUE = Role("value", "Value", _as_measurements, "What was measured.", kinds=NUMERIC)


def measurements(values: Any, counts: Any = None) -> Any:
    """Some rows of a VALUE, as the library takes them."""
    low, high = values.T if values.ndim == 2 else (values, values)
    return Observations(low, high).data(..., counts)
