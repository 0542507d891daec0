"""A 2×2 table counted from a data set."""

from exactstat.analyses.roles import COUNT, EXPOSURE, OUTCOME, Roles
from exactstat.analyses.shared.counted_tables import TABLE_FIELDS, table_fields

ROLES = Roles(
    (OUTCOME, EXPOSURE, COUNT),
    TABLE_FIELDS,
    lambda picked: table_fields(picked.rows, picked["exposure"], picked["outcome"]),
    are_named=True,
)
