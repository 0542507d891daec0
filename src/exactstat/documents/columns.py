"""A grid's columns in a document. Short ones can be read by eye, and long ones are packed."""

import json
from base64 import b64decode, b64encode
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from exactstat.checks import Floats
from exactstat.documents.members import expect, listed, text
from exactstat.progress import Progress
from exactstat.sheets.sheet import Column, Sheet, WordColumn

_MOST_LISTED = 10_000
# Long columns go in pieces, so that they neither hold up the window nor fill memory.
_PIECE = 100_000
# The least value of an integer type is a blank.
_INTEGERS = {"int8": "<i1", "int16": "<i2", "int32": "<i4"}
_TYPES = _INTEGERS | {"float64": "<f8"}


def column_lines(sheet: Sheet, progress: Progress) -> Iterator[str]:
    yield ',\n  "columns": ['
    for place, column in enumerate(sheet.columns):
        progress(place / len(sheet.columns))
        yield f'{"," if place else ""}\n   {{"name": {text(column.name)},'
        yield f' "notes": {text(column.notes)}, '
        if column.length > _MOST_LISTED:
            yield from _pieces(column)
        else:
            yield f'"words": {text(column.words)}, ' if isinstance(column, WordColumn) else ""
            yield f'"cells": {text(Column.cells(column))}}}'
    yield "]"


def _pieces(column: Column) -> Iterator[str]:
    typed = list(column.typed.items())
    words = column.words if isinstance(column, WordColumn) else ()
    yield '"pieces": ['
    for start in range(0, max(column.length, len(words)), _PIECE):
        part = slice(start, start + _PIECE)
        kind, packed = _packed(column.numbers[part])
        yield f'{"," if start else ""}\n    {{"type": "{kind}", "base64": "{packed}",'
        # In ASCII, since one wide character would widen the whole file when it is decoded.
        yield f' "words": {json.dumps(words[part])}, "typed": {json.dumps(dict(typed[part]))}}}'
    yield "]}"


def _packed(numbers: Floats) -> tuple[str, str]:
    is_blank = np.isnan(numbers)
    present = numbers[~is_blank]
    largest = np.abs(present).max(initial=0) if (present == np.floor(present)).all() else np.inf
    for name, code in _INTEGERS.items():
        if largest <= np.iinfo(code).max:
            integers = np.where(is_blank, np.iinfo(code).min, numbers).astype(code)
            return name, b64encode(integers.tobytes()).decode()
    return "float64", b64encode(numbers.astype("<f8").tobytes()).decode()


def read_columns(stored: object) -> tuple[Column, ...]:
    return tuple(map(_column, listed(stored, dict, "columns")))


def _column(stored: dict[str, Any]) -> Column:
    name = expect(stored.get("name"), str, "a column's name")
    if "pieces" in stored:
        column, words = _unpacked(name, listed(stored.pop("pieces"), dict, "pieces"))
    else:
        cells = expect(stored.get("cells"), list, "cells")
        if not set(map(type, cells)) <= {str, int, float, type(None)}:
            raise ValueError("a cell must be a number, text or null")
        column, words = Column.of(name, cells), listed(stored.get("words", []), str, "words")
    numbers, notes = column.numbers, tuple(listed(stored.get("notes", []), str, "notes"))
    if np.isinf(numbers).any():
        raise ValueError("a number is too large")
    if not words:
        return replace(column, notes=notes)
    if ((numbers < 0) | (numbers >= len(words)) | (numbers > np.floor(numbers))).any():
        raise ValueError("a cell is not the place of one of its column's words")
    return WordColumn(name, numbers, column.typed, notes, words=tuple(words))


def _unpacked(name: str, pieces: list[dict[str, Any]]) -> tuple[Column, list[str]]:
    from exactstat.reading.cells.limits import MAX_CELLS  # the window opens without the reader

    numbers, typed, words = [np.empty(0)], {}, []
    for piece in pieces:
        if (kind := expect(piece.get("type"), str, "a piece's type")) not in _TYPES:
            raise ValueError(f"a piece's type must be one of {', '.join(_TYPES)}")
        packed = b64decode(expect(piece.get("base64"), str, "base64"), validate=True)
        read = np.frombuffer(packed, _TYPES[kind])
        is_blank = read == np.iinfo(read.dtype).min if kind in _INTEGERS else False
        numbers.append(np.where(is_blank, np.nan, read))
        words += listed(piece.get("words", []), str, "words")
        for row, cell in expect(piece.get("typed", {}), dict, "typed").items():
            if not 0 <= int(row) < MAX_CELLS:
                raise ValueError("a typed cell's row is out of range")
            typed[int(row)] = expect(cell, str, "a typed cell")
    return Column(name, np.concatenate(numbers), typed), words
