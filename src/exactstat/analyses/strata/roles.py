"""The strata counted from a data set."""

from dataclasses import replace
from typing import Any

import numpy as np

from exactstat.analyses.roles import COUNT, EVENTS, EXPOSURE, OUTCOME, STRATA, TIME, Picked, Roles
from exactstat.analyses.shared.counted_tables import counts_by_level
from exactstat.analyses.strata.sheet import Strata

_FILLS = ("data", "group1", "group2", "event")
# With rates an exposure is an amount of time.
_GROUPS = replace(EXPOSURE, label="Groups", sides=("Group 1", "Group 2"))


def _fields(picked: Picked) -> dict[str, Any]:
    by, outcome = picked[STRATA.key], picked[OUTCOME.key]
    present = np.flatnonzero(picked.rows.tally(by))
    numbers = np.column_stack(list(counts_by_level(picked, by).values()))[present]
    data = Strata(tuple(by.labels[i] for i in present), numbers)
    event = outcome.titles[0] if outcome.labels else outcome.column
    return dict(zip(_FILLS, (data, *picked[EXPOSURE.key].titles, event), strict=True))


TABLE_ROLES = Roles((OUTCOME, EXPOSURE, STRATA, COUNT), _FILLS, _fields)
RATE_ROLES = Roles((EVENTS, _GROUPS, TIME, STRATA, COUNT), _FILLS, _fields)
