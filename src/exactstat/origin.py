"""What a result remembers of its arguments besides their numbers."""

from copy import copy
from dataclasses import dataclass
from typing import Any, Self, TypeAlias


@dataclass(frozen=True, eq=False)
class Axis:
    """The labels along one axis: a pandas Index or a list. With several names each is a tuple."""

    names: tuple[str, ...]
    labels: Any


# They line up with an array's last axes, as shapes do in a broadcast.
Axes: TypeAlias = tuple[Axis | None, ...]


@dataclass(frozen=True)
class Origin:
    notes: tuple[str, ...] = ()
    axes: Axes = ()
    unit: str | None = None


NO_ORIGIN = Origin()


class Traced:
    """A result, or data, that passes its origin on to whatever is computed from it."""

    _origin = NO_ORIGIN

    @property
    def unit(self) -> str | None:
        """The unit, such as "days", in which durations were taken as numbers."""
        return self._origin.unit

    def _traced_to(self, origin: Origin) -> Self:
        traced = copy(self)
        fields = vars(traced)
        fields["_origin"] = origin
        if "notes" in fields:  # where it is a property, that reads the origin itself
            fields["notes"] = tuple(dict.fromkeys(origin.notes + fields["notes"]))
        return traced
