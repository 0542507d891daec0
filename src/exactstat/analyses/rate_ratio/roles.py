"""Two groups' events and person-time summed from a data set."""

from dataclasses import replace

from exactstat.analyses.roles import COUNT, EVENTS, EXPOSURE, TIME, Picked, Roles
from exactstat.analyses.shared.counted_tables import events, person_time

# On this page an exposure is an amount of time.
_GROUPS = replace(EXPOSURE, label="Groups", sides=("Group 1", "Group 2"))


def _fields(picked: Picked) -> dict[str, float]:
    groups = picked[_GROUPS.key]
    (x1, x2), (time1, time2) = events(picked, groups), person_time(picked, groups).tolist()
    return {"x1": int(x1), "exposure1": time1, "x2": int(x2), "exposure2": time2}


ROLES = Roles((EVENTS, _GROUPS, TIME, COUNT), ("x1", "exposure1", "x2", "exposure2"), _fields)
