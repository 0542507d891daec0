"""A named column of numbers or of categories."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from exactstat.checks import Floats, show
from exactstat.errors import InputError
from exactstat.records import words
from exactstat.records.words import named

Codes = NDArray[np.int32]

Kind = Literal["number", "yes/no", "category", "text"]
MOST_LEVELS = 200  # a column with more is text, such as names, and its levels are not listed
_MOST_SORTED = 50_000


@dataclass(frozen=True, eq=False, repr=False)
class Categories:
    """Each row's place in `labels`, or -1 if it is missing. Make one with `of` or `from_texts`."""

    name: str
    codes: Codes
    labels: tuple[str, ...]

    @classmethod
    def of(cls, name: str, codes: Any, labels: Sequence[str]) -> "Categories":
        """From codes into labels as they were written, whose order is kept but for yes and no.

        Labels that no row has or that mark a missing value go. Those that differ only in outer
        spaces become one, as do all the ways of writing yes, and of writing no.
        """
        codes = np.asarray(codes)
        used = np.flatnonzero(np.bincount(codes + 1, minlength=1)[1:]).tolist()
        level_of = {i: labels[i].strip() for i in used}
        signs = ("-",) if "+" in level_of.values() else ()  # alone, a dash marks a gap
        level_of = {i: t for i, t in level_of.items() if t in signs or not words.is_missing(t)}
        place: dict[str, int] = {}
        if len(level_of) <= MOST_LEVELS and words.are_answers(level_of.values()):
            spelling = _spellings(list(level_of.values()))
            level_of = {i: spelling.get(words.answer(t), t) for i, t in level_of.items()}
            place = {level: code for code, level in enumerate(spelling.values())}
        recoded = np.full(len(labels) + 1, -1, np.int32)
        recoded[list(level_of)] = [place.setdefault(t, len(place)) for t in level_of.values()]
        return cls(name, recoded[codes], tuple(place))

    @classmethod
    def from_texts(cls, name: str, texts: Iterable[str]) -> "Categories":
        """The order of the levels does not depend on that of the rows.

        >>> Categories.from_texts("ill", ["no", "YES ", "", "Yes"]).codes.tolist()
        [1, 0, -1, 0]
        """
        return cls.of(name, *coded(list(texts)))

    @property
    def size(self) -> int:
        return self.codes.size

    @property
    def categories(self) -> "Categories":
        return self

    @cached_property
    def is_yes_no(self) -> bool:
        return len(self.labels) <= MOST_LEVELS and words.are_answers(self.labels)

    @cached_property
    def counts(self) -> list[int]:
        """How many rows have each level."""
        return list(np.bincount(self.codes + 1, minlength=len(self.labels) + 1)[1:].tolist())

    @property
    def kind(self) -> Kind:
        if self.is_yes_no:
            return "yes/no"
        return "category" if len(self.labels) <= MOST_LEVELS else "text"

    @property
    def missing(self) -> int:
        return int(np.count_nonzero(self.codes < 0))

    def tolist(self) -> list[Any]:
        """Each row's level, or None."""
        return list(np.asarray(self))

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        return np.array([*self.labels, None], dtype or object)[self.codes]

    def __repr__(self) -> str:
        gaps = f"; {self.missing:,} missing" if self.missing else ""
        return f"{self.name}: categories {named(self.labels)}{gaps}"


@dataclass(frozen=True, eq=False, repr=False)
class Numbers:
    """`values` is NaN where a row is missing, or has one of the `texts`, which are no numbers."""

    name: str
    values: Floats
    texts: Mapping[int, str] = field(default_factory=dict)

    @property
    def size(self) -> int:
        return self.values.size

    @cached_property
    def categories(self) -> Categories:
        """Each number as a level, in rising order, and then each text."""
        distinct = np.unique(self.values[~np.isnan(self.values)])
        codes = np.where(np.isnan(self.values), -1, np.searchsorted(distinct, self.values))
        text_codes, texts = coded(list(self.texts.values()))
        codes[list(self.texts)] = distinct.size + text_codes
        return Categories.of(self.name, codes, [*map(show, (distinct + 0.0).tolist()), *texts])

    @cached_property
    def is_yes_no(self) -> bool:
        values = self.values
        is_binary = ((values == 0) | (values == 1) | np.isnan(values)).all()
        if self.texts:
            return bool(is_binary) and self.categories.is_yes_no
        return bool(is_binary) and self.missing < self.size

    @property
    def kind(self) -> Kind:
        return "yes/no" if self.is_yes_no else "number"

    @property
    def missing(self) -> int:
        return int(np.count_nonzero(np.isnan(self.values))) - len(self.texts)

    def tolist(self) -> list[Any]:
        """Each row's number, or its text, or None."""
        values = enumerate(self.values.tolist())
        return [value if value == value else self.texts.get(row) for row, value in values]

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        if self.texts:  # as NaN they could be dropped for missing values
            raise InputError(f"“{self.name}” has cells that are not numbers: {self._odd}")
        return np.array(self.values, dtype, copy=copy)

    @property
    def _odd(self) -> str:
        return named(list(dict.fromkeys(self.texts.values())))

    def __repr__(self) -> str:
        known = self.values[~np.isnan(self.values)]
        span = f" from {show(known.min())} to {show(known.max())}" if known.size else ""
        gaps = f"; {self.missing:,} missing" if self.missing else ""
        return f"{self.name}: numbers{span}{gaps}" + (f"; also {self._odd}" if self.texts else "")


Variable = Categories | Numbers


def coded(texts: Sequence[str]) -> tuple[Codes, tuple[str, ...]]:
    """Codes into the distinct texts, which are sorted unless they are too many to be read."""
    # Step by step, since one call over a million texts would hold up every other thread.
    labels = list({text: None for text in texts})  # noqa: C420
    if len(labels) <= _MOST_SORTED:
        labels.sort(key=words.natural_order)
    place = {label: code for code, label in enumerate(labels)}
    return np.fromiter((place[text] for text in texts), np.int32, len(texts)), tuple(labels)


def _spellings(levels: Sequence[str]) -> dict[bool | None, str]:
    """One way to write yes and one to write no, of those in use: the longest, in lower case."""
    ways = {side: [t for t in levels if words.answer(t) is side] for side in (True, False)}
    return {side: max(each, key=lambda t: (len(t), t)) for side, each in ways.items() if each}
