"""Groups of measurements in a script, and the numbers of a fuzzy interval that R is asked for."""

from typing import Any

import numpy as np

from exactstat.analyses.shared.groups import arrays
from exactstat.quantiles.data import Group
from exactstat.rcheck.quantities import Quantities, limits, magnitude_of
from exactstat.scripts import r
from exactstat.scripts.literals import python_list, r_string


def r_group(target: str, group: Group) -> str:
    """The statements that make a list of a group's name and numbers."""
    parts = [r.statement(f"{target}${name}", each) for name, each in arrays(group).items()]
    return "\n".join([f"{target} <- list(name = {r_string(group.name)})", *parts])


def python_data(group: Group, indent: str = "") -> str:
    """The expression that makes a group's data."""
    lists = ", ".join(python_list(each, indent) for each in arrays(group).values())
    return (
        lists if isinstance(group.data, np.ndarray) else f"es.{type(group.data).__name__}({lists})"
    )


def fuzzy_quantities(key: str, values: dict[str, Any]) -> Quantities:
    magnitude = magnitude_of(values["support"])
    for part, interval in values.items():
        pieces = [interval] if interval else []
        yield from limits(f"{key}.{part}", f"Fuzzy {part}", *pieces, magnitude=magnitude)
