"""A column of cells -> numbers or categories. Each distinct text is examined once."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from exactstat.checks import Floats
from exactstat.formatting import counted
from exactstat.reading.cells import Cells, Indices
from exactstat.reading.cells.limits import CHUNK
from exactstat.reading.columns import Context, parse_column
from exactstat.reading.kinds import CELL_END, Kind, Kinds
from exactstat.reading.messages import AmbiguousInput, quote
from exactstat.reading.options import ReadOptions
from exactstat.records.variables import Categories, Codes, Numbers, Variable, coded
from exactstat.text import Flag, Message

# As a number, 007 would lose its zeros and a long identifier its last digits.
_CODE = re.compile(r"0\d+|\d{16,}")


def typed(
    name: str, cells: Cells, numbers: Indices, options: ReadOptions
) -> tuple[Variable, list[Message]]:
    """Numbers if most of the cells that are filled are numbers. It comes with its warnings."""
    codes, firsts = _distinct(cells, numbers)
    texts, kinds = cells.texts(numbers[firsts]), cells.kinds_at(numbers[firsts])
    if marks := set(map(str.strip, options.missing)):
        marked = np.fromiter(map(marks.__contains__, texts), bool)
        kinds[marked] = Kind.EMPTY
        texts = ["" if text in marks else text for text in texts]
    counts = np.bincount(codes)
    warnings = list(_faults(name, cells, numbers[firsts], kinds, counts))
    is_filled = (kinds > Kind.MISSING) & (kinds != Kind.FAULT)
    is_number = kinds == Kind.NUMBER
    if 2 * counts[is_number].sum() <= counts[is_filled].sum() or any(map(_CODE.fullmatch, texts)):
        order, labels = coded(["" if k == Kind.FAULT else t for t, k in _pairs(texts, kinds)])
        return Categories.of(name, order[codes], labels), warnings
    values = np.full(len(texts), np.nan)
    chosen = np.flatnonzero(is_number)
    found = [texts[i] for i in chosen.tolist()]
    values[chosen], doubts = _parsed(name, found, cells, numbers[firsts[chosen]], options)
    odd = np.flatnonzero((is_filled & np.isnan(values))[codes])
    others = {row: texts[code] for row, code in zip(odd.tolist(), codes[odd].tolist(), strict=True)}
    return Numbers(name, values[codes], others), warnings + doubts


def _pairs(texts: Sequence[str], kinds: Kinds) -> Iterator[tuple[str, int]]:
    return zip(texts, kinds.tolist(), strict=True)


def _distinct(cells: Cells, numbers: Indices) -> tuple[Codes, Indices]:
    """Each cell's code, and the position of the first cell with each code."""
    first: dict[bytes, int] = {}
    found = np.empty(numbers.size, np.intp)
    for start in range(0, numbers.size, CHUNK):
        chunk = cells.joined(numbers[start : start + CHUNK]).split(CELL_END)
        positions = range(start, start + len(chunk))
        found[start : positions.stop] = np.fromiter(
            map(first.setdefault, chunk, positions), np.intp
        )
    is_first = found == np.arange(found.size)
    return (np.cumsum(is_first, dtype=np.int32) - 1)[found], np.flatnonzero(is_first)


def _faults(
    name: str, cells: Cells, numbers: Indices, kinds: Kinds, counts: Indices
) -> Iterator[Message]:
    if (faulty := kinds == Kind.FAULT).any():
        yield Message(
            "In {name}, a spreadsheet's error such as {text} was read as missing, in {rows}.",
            name=quote(name),
            text=cells.texts(numbers[faulty][:1])[0],
            rows=counted(counts[faulty].sum(), "row"),
        )


def _parsed(
    name: str, texts: list[str], cells: Cells, numbers: Indices, options: ReadOptions
) -> tuple[Floats, list[Message]]:
    values = np.empty(len(texts))
    stored = np.zeros(len(texts), bool)
    if cells.stored_numbers is not None:
        stored = cells.stored_numbers[numbers]
        values[stored] = [float(t) for t, s in zip(texts, stored, strict=True) if s]
        texts = [t for t, s in zip(texts, stored, strict=True) if not s]
    context = Context(comma_country=cells.delimiter == "semicolon", most_problems=0)
    try:
        parsed = parse_column(texts, options.decimal_mark, context=context)
        mark, guessed = parsed.decimal_mark, parsed.guessed
    except AmbiguousInput as question:
        mark, guessed = "comma" if context.comma_country else "point", texts[question.index[0]]
        parsed = parse_column(texts, mark, context=context)
    values[~stored] = parsed.values
    template = "In {name}, {text} was read with a decimal {mark}; {flag} gives the other reading."
    other = Flag("decimal_mark", "comma" if mark == "point" else "point")
    doubt = Message(template, name=quote(name), text=quote(guessed), mark=mark, flag=other)
    return values, [doubt] if guessed else []
