"""Tables that can be read as a sample in each column, but may well be something else."""

from collections.abc import Callable, Iterator

from exactstat.reading.frame.frame import Frame
from exactstat.reading.frame.table import probe
from exactstat.reading.layouts import series
from exactstat.reading.layouts.column import Column, columns_of
from exactstat.reading.messages import Doubt, joined
from exactstat.reading.syntax import words
from exactstat.text import Flag


def sample_doubts(frame: Frame, values: list[int]) -> Iterator[Doubt]:
    every = columns_of(frame, frame.records, probe(frame.records.rows))
    read = [each for each in every if each.index in values]
    return filter(None, (doubt(read) for doubt in _DOUBTS if read))


def _row_numbers(read: list[Column]) -> Doubt | None:
    """A run too short to be sure of, unless the headings or the other columns are like it."""
    first, *rest = read
    alike = first.has_peer(first.frame.records) or any(each.says(words.SIDE) for each in rest)
    if alike or all(series.go_up_by_one(each.known) for each in rest):
        return None
    if (
        not series.number_rows(first.values)
        or first.says(words.TALLIED_BY, words.MEASURED, words.DOSE)
        or len(first.name) == 1
    ):
        return None
    said = "{name} was read as a sample. If it only numbers the rows, give {flags}."
    flags = joined(Flag("columns", each.headings.handle(each.index)) for each in rest)
    return Doubt(said, name=first.headings.quoted(first.index), flags=flags, settled_by="layout")


def _replicates(read: list[Column]) -> Doubt | None:
    """Beside the names of treatments, "Rep 1" and "Rep 2" are one sample in each row."""
    frame, rows = read[0].frame, read[0].rows
    named = read[0].index == 1 and 0 not in frame.records.columns and not frame.across
    if not (named and len(read) > 1 and all(each.is_just(words.REPLICATE) for each in read)):
        return None
    said = "Each column was read as a sample; with {flag} each row is one."
    return Doubt(said, flag=Flag("direction", "across")) if rows.size <= 2 * len(read) else None


def _single_values(read: list[Column]) -> Doubt | None:
    said = "Each column has only one value; with {flag} they are one sample."
    return Doubt(said, flag=Flag("layout", "list")) if read[0].rows.size == 1 < len(read) else None


def _summaries(read: list[Column]) -> Doubt | None:
    said = "The columns look like means and their spread, but were read as observations."
    spread = any(each.is_just(words.SPREAD) for each in read[1:])
    return Doubt(said, settled_by="layout") if spread else None


def _counted_names(read: list[Column]) -> Doubt | None:
    column, frame = read[0], read[0].frame
    if column.index != 1 or 0 in frame.records.columns or not column.is_whole:
        return None
    scale = all(words.GLOSS.within(text) for text in frame.texts(0, column.rows[[0, -1]]))
    if not (column.is_just(words.FREQUENCY) or (scale and column.says(words.COUNTED))):
        return None
    said = "{name} was read as a sample. If it counts the answers, put a number for each answer."
    return Doubt(said, name=column.headings.quoted(1), settled_by="layout")


_DOUBTS: tuple[Callable[[list[Column]], Doubt | None], ...] = (
    _row_numbers,
    _replicates,
    _single_values,
    _summaries,
    _counted_names,
)
