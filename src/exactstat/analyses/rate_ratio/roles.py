"""Two groups' events and person-time summed from a data set."""

from exactstat.analyses.roles import COUNT, EVENTS, TIME, Picked, Roles
from exactstat.analyses.shared.counted_tables import RATE_GROUPS, events, person_time


def _fields(picked: Picked) -> dict[str, float]:
    groups = picked[RATE_GROUPS.key]
    (x1, x2), (time1, time2) = events(picked, groups), person_time(picked, groups).tolist()
    return {"x1": int(x1), "exposure1": time1, "x2": int(x2), "exposure2": time2}


ROLES = Roles((EVENTS, RATE_GROUPS, TIME, COUNT), ("x1", "exposure1", "x2", "exposure2"), _fields)
