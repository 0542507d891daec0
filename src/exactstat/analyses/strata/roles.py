"""The strata counted from a data set."""

from typing import Any

import numpy as np

from exactstat.analyses.roles import COUNT, EVENTS, EXPOSURE, OUTCOME, STRATA, TIME, Picked, Roles
from exactstat.analyses.shared.counted_tables import RATE_GROUPS, counts_by_level
from exactstat.analyses.strata.sheet import Strata

_FILLS = ("data", "group1", "group2", "event")


def _fields(picked: Picked) -> dict[str, Any]:
    names, counts = counts_by_level(picked, picked[STRATA.key])
    data, outcome = Strata(names, np.column_stack(list(counts.values()))), picked[OUTCOME.key]
    event = outcome.titles[0] if outcome.labels else outcome.column
    return dict(zip(_FILLS, (data, *picked[EXPOSURE.key].titles, event), strict=True))


TABLE_ROLES = Roles((OUTCOME, EXPOSURE, STRATA, COUNT), _FILLS, _fields)
RATE_ROLES = Roles((EVENTS, RATE_GROUPS, TIME, STRATA, COUNT), _FILLS, _fields)
