"""The picked columns as statements of a script, which classifies and counts the rows itself."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from exactstat.analyses.roles import COUNT, FILTER, STRATA, Picked, Role
from exactstat.errors import InputError
from exactstat.records.picks import Pick, Taken, sides_of
from exactstat.records.variables import Categories, Numbers, Variable
from exactstat.scripts.inputs import MOST_VALUES

_MOST_LISTED = 100_000  # values; with more, rows that are alike are listed once
_OPERATORS = {"≥": ">=", "≤": "<=", ">": ">", "<": "<"}


@dataclass(frozen=True)
class Language:
    comment: Callable[[str], str]
    text: Callable[[str], str]
    number: Callable[[float], str]
    missing: str
    vector: Callable[[Sequence[str]], str]
    nested: Callable[[Sequence[str]], str]  # a list of vectors
    assignment: Callable[[str, Sequence[str]], str]  # of a vector


class ScriptRows:
    """`data` sets a variable for each column. `classes` is code for each role's columns."""

    def __init__(self, picked: Picked, language: Language) -> None:
        self._language, self._source = language, picked.source
        self._columns: dict[Variable, str] = {}
        self.classes = {
            role.key: [
                self._classified(role, pick, taken)
                for pick, taken in zip(
                    picked.picks[role.key], picked.columns[role.key], strict=True
                )
            ]
            for role in picked.roles
        }
        self.data = list(self._data(picked.total))

    def _classified(self, role: Role, pick: Pick, taken: Taken) -> str:
        language, variable = self._language, self._source.variables[pick.column]
        if role.key == COUNT.key:
            return self._name(variable)
        if pick.cut is not None:
            relation, cut = language.text(_OPERATORS[pick.relation]), language.number(pick.cut)
            return f"by_cut({self._name(variable)}, {relation}, {cut})"
        column = variable.categories
        if role.key == STRATA.key:
            groups = [[label] for label in taken.labels]
        else:
            sides = sides_of(column, pick)[: 1 if role.key == FILTER.key else 2]
            groups = [[column.labels[code] for code in side] for side in sides]
        levels = [language.vector(list(map(language.text, group))) for group in groups]
        return f"by_level({self._name(column)}, {language.nested(levels)})"

    def _name(self, variable: Variable) -> str:
        return self._columns.setdefault(variable, f"x{len(self._columns) + 1}")

    def _data(self, size: int) -> Iterator[str]:
        language, rows, repeats = self._language, np.arange(size), None
        if size * len(self._columns) > _MOST_LISTED:
            rows, repeats = _distinct_rows(list(self._columns))
        if (values := rows.size * len(self._columns)) > MOST_VALUES:
            raise InputError(
                f"the different rows of these columns have {values:,} values, and a script can "
                f"hold at most {MOST_VALUES:,}"
            )
        for variable, name in self._columns.items():
            yield language.comment(variable.name)
            yield language.assignment(name, self._literals(variable, rows))
        if repeats is None:
            yield language.assignment("repeats", ["1"])
        else:
            yield language.comment("Rows that are alike are listed once, with their number.")
            yield language.assignment("repeats", list(map(str, repeats)))

    def _literals(self, variable: Variable, rows: Any) -> list[str]:
        language = self._language
        if isinstance(variable, Numbers):
            values = variable.values[rows].tolist()
            return [language.missing if math.isnan(x) else language.number(x) for x in values]
        levels = [*map(language.text, variable.labels), language.missing]
        return [levels[code] for code in variable.codes[rows].tolist()]


def _distinct_rows(variables: Sequence[Variable]) -> tuple[Any, Any]:
    """The first row of each kind, and how many are of that kind."""
    kinds = np.zeros(variables[0].size, np.int64)
    for each in variables:
        values = each.codes if isinstance(each, Categories) else each.values
        distinct, codes = np.unique(values, return_inverse=True)
        kinds = np.unique(kinds * distinct.size + codes, return_inverse=True)[1]
    return np.unique(kinds, return_index=True, return_counts=True)[1:]
