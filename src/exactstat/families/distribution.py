"""What every public distribution shares: broadcasting, and the functions derived from its Law."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import MAX_COUNT, Floats, as_whole_numbers, common_shape, require
from exactstat.elementwise import LARGE_CHUNK, evaluate, plain, probability, scalar, whole
from exactstat.errors import InputError
from exactstat.families.law import DOWN, UP, Law
from exactstat.intake.call import accepts
from exactstat.origin import Traced


class Distribution(Traced, ABC):
    """A distribution on the integers, or an array of them.

    A subclass is a frozen dataclass whose last field is the parameter that is tested. A field that
    every element shares, such as a table of weights, is left out of `_arrays`.
    """

    _chunk = LARGE_CHUNK

    @property
    def _arrays(self) -> dict[str, Any]:
        """The fields that broadcast."""
        fields = vars(self)
        return self._fields if "_origin" in fields else fields

    @property
    def _fields(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_origin"}

    @abstractmethod
    def _law(self, *parameters: Floats) -> Law:
        """The Law with these values of `_arrays`."""

    @staticmethod
    def _parameter(natural: Floats) -> Floats:
        """The tested parameter that goes with η: by default η is its log."""
        return np.exp(natural)

    @staticmethod
    def _natural(parameter: Floats) -> Floats:
        return np.log(parameter)

    @classmethod
    def _unchecked(cls, **parameters: Floats) -> Self:
        dist = object.__new__(cls)
        dist._store(**parameters)
        return dist

    def _store(self, **parameters: Floats) -> None:
        common_shape(**parameters)
        for name, value in parameters.items():
            if value.ndim:
                value.setflags(write=False)
            vars(self)[name] = plain(value)

    def _map(self, function: Callable[..., Any], **arrays: Any) -> Any:
        """`function(law, *arrays)` for every element of the broadcast parameters and arrays."""
        parameters = self._arrays
        count = len(parameters)
        return evaluate(
            lambda *flat: function(self._law(*flat[:count]), *flat[count:]),
            [*parameters.values(), *arrays.values()],
            common_shape(**parameters, **arrays),
            self._chunk,
        )

    @property
    def shape(self) -> tuple[int, ...]:
        return common_shape(**self._arrays)

    @property
    def support(self) -> tuple[Any, Any]:
        """The least and the greatest possible count."""
        low, high = self._map(lambda law: (law.low, law.high))
        return whole(low), whole(high)

    @property
    def mean(self) -> Any:
        return self._map(lambda law: law.mean)

    @property
    def variance(self) -> Any:
        return self._map(lambda law: law.variance)

    @accepts()
    def logpmf(self, x: ArrayLike) -> Any:
        return self._map(Law.log_mass, x=as_points(x))

    @accepts()
    def pmf(self, x: ArrayLike) -> Any:
        return self._map(lambda law, k: probability(law.log_mass(k)), x=as_points(x))

    @accepts()
    def cdf(self, x: ArrayLike) -> Any:
        """P(X ≤ x)."""
        return self._map(lambda law, k: probability(law.log_tail(k, DOWN)), x=as_points(x))

    @accepts()
    def sf(self, x: ArrayLike) -> Any:
        """P(X > x)."""
        return self._map(lambda law, k: probability(law.log_tail(k + 1, UP)), x=as_points(x))

    def __eq__(self, other: object) -> bool:
        return type(self) is type(other) and all(
            map(np.array_equal, self._fields.values(), other._fields.values())
        )

    def __hash__(self) -> int:
        return hash((type(self), *self._fields.values()))

    def __repr__(self) -> str:
        shown = (f"{name}={value!r}".removesuffix(".0") for name, value in self._fields.items())
        return f"{type(self).__name__}({', '.join(shown)})"


def as_points(x: ArrayLike) -> Floats:
    """Whole numbers, which may lie outside the support."""
    if type(x) is int and abs(x) <= MAX_COUNT:
        return scalar(x)
    points = as_whole_numbers(x, "x")
    require(abs(points) <= 4 * MAX_COUNT, points, "x", "must be at most 4e15 in size")
    return points


def as_distribution(value: object, name: str = "dist") -> Distribution:
    if isinstance(value, Distribution):
        return value
    template = "{name} must be a Binomial, Poisson, Hypergeometric or NegativeBinomial, got {got}"
    raise InputError.about(name, template, got=repr(value))
