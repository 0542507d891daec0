"""A batch with a row for each level of a data set's column."""

from dataclasses import replace
from typing import Any

import numpy as np

from exactstat.analyses.batch.sheet import BatchRows
from exactstat.analyses.roles import (
    COUNT,
    EVENTS,
    EXPOSURE,
    GROUP,
    TIME,
    Picked,
    Picks,
    RoleError,
    Roles,
)
from exactstat.analyses.shared.counted_tables import counts_by_level
from exactstat.checks import show

_EACH = replace(GROUP, label="For each", help="A test for each level.")
_EXPOSURE = replace(EXPOSURE, optional=True)


def _design(picks: Picks) -> dict[str, str]:
    designs = {TIME.key: "rates", _EXPOSURE.key: "tables"}
    return {"design": next((designs[key] for key in designs if picks.get(key)), "proportions")}


def _fields(picked: Picked) -> dict[str, Any]:
    by = picked[_EACH.key]
    names, values = counts_by_level(picked, by)
    if picked.get(TIME.key) and picked.get(_EXPOSURE.key):
        raise RoleError(_EXPOSURE, "A batch takes an exposure or person-time, but not both.")
    texts = (map(show, each.tolist()) for each in values.values())
    rows = list(zip(names, *texts, strict=True))
    places = {name: place for place, name in enumerate(values, 1)}
    data = BatchRows((by.column, *values), rows, np.arange(1, len(rows) + 1), values, places, {})
    return {"data": data, "columns": "", **_design(picked.source.picks)}


ROLES = Roles(
    (EVENTS, _EACH, _EXPOSURE, replace(TIME, optional=True), COUNT),
    ("data", "design", "columns"),
    _fields,
    implies=_design,
)
