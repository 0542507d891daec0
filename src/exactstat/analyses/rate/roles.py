"""Events and person-time summed from a data set."""

from exactstat.analyses.roles import COUNT, EVENTS, TIME, Roles
from exactstat.analyses.shared.counted_tables import events, person_time

ROLES = Roles(
    (EVENTS, TIME, COUNT),
    ("x", "exposure"),
    lambda picked: {"x": int(events(picked)), "exposure": float(person_time(picked))},
)
