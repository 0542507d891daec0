"""One sample, or pairs, from the columns of a data set."""

from dataclasses import replace

from exactstat.analyses.roles import Picked, Roles
from exactstat.analyses.shared.measurements import VALUE, measurements
from exactstat.quantiles.data import Group

_FIRST = replace(VALUE, key="first", label="Value", help="The sample, or the first of each pair.")
_SECOND = replace(
    VALUE, key="second", label="Minus", help="The second of each pair.", optional=True
)


def _fields(picked: Picked) -> dict[str, tuple[Group, ...]]:
    columns = filter(None, (picked["first"], picked.get("second")))
    values = {each: picked.rows.values(each) for each in columns}
    return {"groups": tuple(Group(each.column, measurements(values[each])) for each in values)}


ROLES = Roles((_FIRST, _SECOND), ("groups",), _fields, are_named=True)
