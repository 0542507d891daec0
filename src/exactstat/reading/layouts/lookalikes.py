"""Tables that can be read as a sample in each column, but may well be something else."""

import re
from collections.abc import Callable, Iterator

import numpy as np

from exactstat.reading.frame.frame import Frame
from exactstat.reading.frame.survey import PROBE_ROWS, probe
from exactstat.reading.layouts import series
from exactstat.reading.layouts.column import Column, columns_of
from exactstat.reading.messages import Doubt, joined
from exactstat.reading.syntax import words
from exactstat.reading.syntax.labels import looks_like_bin
from exactstat.text import Flag

_MANY_AGES = 4
_ROUNDING = 0.01
_FAR_WIDER = 10  # columns for each row


def sample_doubts(frame: Frame, values: list[int]) -> Iterator[Doubt]:
    every = columns_of(frame, frame.records, probe(frame.records.rows))
    read = [each for each in every if each.index in values]
    return filter(None, (doubt(read) for doubt in _DOUBTS))


def count_doubts(frame: Frame, values: list[int]) -> Iterator[Doubt]:
    """Whole numbers beside ages that come again and again may be counts of those ages."""
    every = columns_of(frame, frame.records, frame.records.rows[:PROBE_ROWS])
    read = [c for c in every if c.index in values and not c.says(words.OF_AGES, words.MEASURED)]
    for ages in (each for each in every if each.is_just(words.OF_AGES)):
        headed = series.repeat(ages.known) and any(c.says(words.COUNTED, words.TOTAL) for c in read)
        if read and all(c.is_whole for c in read) and (headed or series.run_through(ages.known)):
            said = "The columns were read as samples; with {flag} they count the values in {name}."
            flag = Flag("label_column", ages.headings.handle(ages.index))
            yield Doubt(said, flag=flag, name=ages.headings.quoted(ages.index), settled_by="layout")


def _ages_across(read: list[Column]) -> Doubt | None:
    numbered = [each for each in read if re.search(r"\d", each.name) and each.is_whole]
    aged = any(c.says(words.AGE, words.OF_AGES) or looks_like_bin(c.name) for c in numbered)
    said = "The columns were read as samples. If they count ages, head them like 0, 1, 2 and 3+."
    counted = aged and len(numbered) >= _MANY_AGES
    return Doubt(said, settled_by="layout") if counted else None


def _row_numbers(read: list[Column]) -> Doubt | None:
    """A run too short to be sure of, unless the headings or the other columns are like it."""
    first, *rest = read
    alike = first.has_peer(first.frame.records) or any(each.says(words.SIDE) for each in rest)
    if alike or all(series.go_up_by_one(each.known) for each in rest):
        return None
    measured = first.says(words.TALLIED_BY, words.MEASURED, words.DOSE) or len(first.name) == 1
    if measured or not series.number_rows(first.values):
        return None
    said = "{name} was read as a sample. If it only numbers the rows, give {flags}."
    flags = joined(Flag("columns", each.headings.handle(each.index)) for each in rest)
    return Doubt(said, name=first.headings.quoted(first.index), flags=flags, settled_by="layout")


def _samples_in_rows(read: list[Column]) -> Doubt | None:
    """A few named rows hold samples if the columns are "Rep 1" and "Rep 2", or very many."""
    size, repeats = read[0].rows.size, [each for each in read if each.is_just(words.REPLICATE)]
    labelled = _follow_names(read) or (read[0].index == 0 and read[0] not in repeats)
    few = size < len(read) / _FAR_WIDER or size <= 2 * len(repeats)
    said = "Each column was read as a sample; with {flag} each row is one."
    return Doubt(said, flag=Flag("direction", "across")) if labelled and few else None


def _follow_names(read: list[Column]) -> bool:
    return read[0].index == read[0].frame.records.columns[0] == 1


def _single_values(read: list[Column]) -> Doubt | None:
    said = "Each column has only one value; with {flag} they are one sample."
    return Doubt(said, flag=Flag("layout", "list")) if read[0].rows.size == 1 < len(read) else None


def _summaries(read: list[Column]) -> Doubt | None:
    said = "The columns look like means and their spread, but were read as observations."
    spread = any(each.is_just(words.SPREAD) for each in read[1:])
    return Doubt(said, settled_by="layout") if spread else None


def _shares(read: list[Column]) -> Doubt | None:
    """Values with percentages that add up to a whole in each of several groups."""
    shares = read[-1]
    wholes = shares.known.sum() / (100 if np.any(shares.known > 1) else 1)
    if not (shares.says(words.PERCENT) and abs(wholes - max(round(wholes), 2)) < _ROUNDING):
        return None
    said = "{name} was read as a sample. If it holds each value's share, counts are needed."
    return Doubt(said, name=shares.headings.quoted(shares.index), settled_by="layout")


def _counted_names(read: list[Column]) -> Doubt | None:
    column, frame = read[0], read[0].frame
    if not (_follow_names(read) and column.is_whole):
        return None
    scale = all(words.GLOSS.within(text) for text in frame.texts(0, column.rows[[0, -1]]))
    if not (column.is_just(words.FREQUENCY) or (scale and column.says(words.COUNTED))):
        return None
    said = "{name} was read as a sample. If it counts the answers, put a number for each answer."
    return Doubt(said, name=column.headings.quoted(1), settled_by="layout")


_DOUBTS: tuple[Callable[[list[Column]], Doubt | None], ...] = (
    _row_numbers,
    _samples_in_rows,
    _single_values,
    _summaries,
    _shares,
    _ages_across,
    _counted_names,
)
