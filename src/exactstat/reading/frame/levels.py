"""The groups that one or more columns of names divide rows into."""

import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from exactstat.reading.cells import Indices
from exactstat.reading.frame.table import Table
from exactstat.reading.messages import listing, quote
from exactstat.reading.remarks import Doubt
from exactstat.reading.syntax.typography import folded
from exactstat.text import Message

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
        spellings: dict[str, list[str]] = {}
        for name in self.names:
            spellings.setdefault(loosely(name), []).append(quote(name))
        if alike := [" and ".join(each) for each in spellings.values() if len(each) > 1]:
            template = (
                "Names that differ only in case or a final stop were kept as separate groups: "
                "{names}. If they are one group, spell them alike."
            )
            yield Doubt(Message(template, names=listing(alike, 4)))


def loosely(name: str) -> str:
    return _form(name).casefold().rstrip(".。")


def levels_of(table: Table, columns: Sequence[int], rows: Indices) -> Levels:
    """Names that differ only in their Unicode form or their spaces are one name."""
    parts = [_names_in(table, column, rows) for column in columns]
    combined = np.zeros(rows.size, np.intp)
    for names, codes in parts:
        combined = np.unique(combined * len(names) + codes, return_inverse=True)[1]
    firsts = np.unique(combined, return_index=True)[1]
    labels = (" ".join(names[codes[i]] for names, codes in parts) for i in np.sort(firsts))
    ranks = np.argsort(np.argsort(firsts))
    return Levels(tuple(label.strip() or UNNAMED for label in labels), ranks[combined])


def _names_in(table: Table, column: int, rows: Indices) -> tuple[list[str], Indices]:
    texts = table.texts(column, rows)
    merged = texts.count("") > _MERGED * len(texts)
    if merged and rows[0]:
        texts[0] = texts[0] or table.cell(rows[0] - 1, column)
    forms = {"": (0, "")}
    known = {
        text: forms.setdefault(_form(text), (len(forms), text))[0] for text in dict.fromkeys(texts)
    }
    codes = np.fromiter(map(known.__getitem__, texts), np.intp, len(texts))
    if merged:
        codes = codes[np.maximum.accumulate(np.where(codes, np.arange(codes.size), 0))]
    return [name for _, name in forms.values()], codes


def _form(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", name).split())
