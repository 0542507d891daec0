"""The groups that one or more columns of names divide rows into."""

import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from exactstat.reading.frame.table import Table
from exactstat.reading.messages import Doubt, listing, quote
from exactstat.reading.syntax.texts import Indices
from exactstat.reading.syntax.words import folded

UNNAMED = "(no group)"
_MERGED = 0.4  # where more of the cells are empty, a name stands for the rows below it too


@dataclass(frozen=True, eq=False)
class Levels:
    """Row i is in the group `names[codes[i]]`. Names are in order of first appearance."""

    names: tuple[str, ...]
    codes: Indices

    @cached_property
    def members(self) -> list[Indices]:
        """The positions of each group's rows."""
        sizes = np.bincount(self.codes, minlength=len(self.names))
        return np.split(np.argsort(self.codes, kind="stable"), np.cumsum(sizes)[:-1])

    def find(self, wanted: str) -> int | None:
        if wanted in self.names:
            return self.names.index(wanted)
        alike = (i for i, name in enumerate(self.names) if folded(name) == folded(wanted))
        return next(alike, None)

    def doubts(self) -> Iterator[Doubt]:
        if UNNAMED in self.names:
            yield Doubt("Rows that name no group were made a group, {name}.", name=quote(UNNAMED))
        spellings: dict[str, list[str]] = {}
        for name in self.names:
            spellings.setdefault(loosely(name), []).append(quote(name))
        if alike := [" and ".join(each) for each in spellings.values() if len(each) > 1]:
            template = (
                "Names that differ only in case or a final stop were kept as separate groups: "
                "{names}. If they are one group, spell them alike."
            )
            yield Doubt(template, names=listing(alike, 4))


def loosely(name: str) -> str:
    return _form(name).casefold().rstrip(".。")


def levels_of(table: Table, columns: Sequence[int], rows: Indices) -> Levels:
    """Names that differ only in their Unicode form or their spaces are one name."""
    parts = [_names_in(table, column, rows) for column in columns]
    combined = np.zeros(rows.size, np.intp)
    for names, codes in parts:
        _, firsts, combined = np.unique(combined * len(names) + codes, True, True)
    labels = (" ".join(names[codes[i]] for names, codes in parts) for i in np.sort(firsts))
    ranks = np.argsort(np.argsort(firsts))
    return Levels(tuple(label.strip() or UNNAMED for label in labels), ranks[combined])


def _names_in(table: Table, column: int, rows: Indices) -> tuple[list[str], Indices]:
    written, codes = table.cells.column(column, rows).distinct()
    forms, texts = {"": (0, "")}, (text.decode().strip() for text in written)
    known = [forms.setdefault(_form(text), (len(forms), text))[0] for text in texts]
    codes = np.take(known, codes)
    if np.sum(codes == 0) > _MERGED * codes.size:
        codes = codes[np.maximum.accumulate(np.where(codes, np.arange(codes.size), 0))]
    return [name for _, name in forms.values()], codes


def _form(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", name).split())
