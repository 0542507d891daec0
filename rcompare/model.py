"""What a comparison is."""

import zlib
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

DEFAULT_SEED = 1

Case = dict[str, Any]  # numbers, texts and lists of them, under the names that the R code uses
Answer = Any  # a flat array of numbers, or a text
Ours = Callable[[list[Case]], list[Answer]]


@dataclass(frozen=True)
class Tolerance:
    """`measure(ours, theirs, case)` may be at most `limit`. `scale` says what it measures."""

    limit: float
    scale: str
    measure: Callable[[Answer, Answer, Case], float]
    reason: str


@dataclass(frozen=True)
class Definition:
    """A check of an answer against the equation that defines it, with no help from R."""

    statement: str
    holds: Callable[[Answer, Case], bool]


@dataclass(frozen=True)
class KnownFault:
    """A way in which R misses the tolerance or stops.

    A case is put down to it only if our answer meets the definition and R's does not.
    """

    description: str
    definition: Definition


@dataclass(frozen=True, kw_only=True)
class Comparison:
    """Each of our answers must be within `tolerance` of R's, and meet `definition` if given."""

    function: str
    quantity: str
    cases: Callable[[np.random.Generator], list[Case]]
    ours: Ours
    r_code: str
    tolerance: Tolerance
    definition: Definition | None = None
    r_fault: KnownFault | None = None

    @property
    def name(self) -> str:
        return f"{self.function}: {self.quantity}"

    @property
    def packages(self) -> tuple[str, ...]:
        """The R package that `function` names before "::", if any."""
        return tuple(self.function.split("::")[:-1])

    def draw(self, seed: int) -> list[Case]:
        """The cases, which do not depend on what other comparisons there are."""
        return self.cases(np.random.default_rng([seed, zlib.crc32(self.name.encode())]))


def one_by_one(function: Callable[..., Any]) -> Ours:
    """Our answers from a function of one case's items."""

    def answer(case: Case) -> Answer:
        value = function(**case)
        return value if isinstance(value, str) else np.ravel(value).astype(float)

    return lambda cases: [answer(case) for case in cases]


def vectorized(function: Callable[..., Any]) -> Ours:
    """Our answers from a function of arrays, called once for each choice of the scalar options.

    It returns an array with one element for each case, or a tuple of such arrays.
    """

    def answers(cases: list[Case]) -> list[Answer]:
        options = [name for name in ("method", "alternative", "level") if name in cases[0]]
        groups = defaultdict(list)
        for index, case in enumerate(cases):
            groups[tuple(case[name] for name in options)].append(index)
        found = {}
        for values, indices in groups.items():
            arrays = {name: np.array([cases[i][name] for i in indices]) for name in cases[0]}
            result = function(**arrays | dict(zip(options, values, strict=True)))
            found.update(zip(indices, np.atleast_2d(result).T, strict=True))
        return [found[index] for index in range(len(cases))]

    return answers
