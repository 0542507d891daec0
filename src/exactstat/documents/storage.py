"""The document file: versioned JSON, which is only ever read as data.

`docs/document-format.md` describes it. A change to the format raises VERSION and adds a step that
brings the version before up to it; the files in `tests/documents/` must go on opening.
"""

import json
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any, NoReturn, TypeVar

import numpy as np

from exactstat.analyses.catalog import ANALYSES
from exactstat.documents.analysis import Analysis, Document
from exactstat.errors import InputError
from exactstat.export.files import write_atomically
from exactstat.formatting import MOST_DIGITS
from exactstat.progress import Progress, ignore_progress
from exactstat.reading.cells.limits import MAX_BYTES
from exactstat.reading.messages import quote
from exactstat.sheets.sheet import Column, Sheet

T = TypeVar("T")

SUFFIX = ".exactstat"
VERSION = 1
_CHUNK = 20_000
_FORMAT = "exactstat"


def save(document: Document, path: Path, progress: Progress = ignore_progress) -> None:
    write_atomically(path, _lines(document, progress))


def _lines(document: Document, progress: Progress) -> Iterator[str]:
    def text(value: Any) -> str:
        return json.dumps(value, ensure_ascii=False, allow_nan=False)

    yield f'{{"format": "{_FORMAT}", "version": {VERSION}, "digits": {document.digits},'
    yield ' "analyses": ['
    for index, analysis in enumerate(document.analyses):
        yield f'{"," * bool(index)}\n {{"name": {text(analysis.name)}, "kind": "{analysis.kind}",'
        yield f'\n  "settings": {text(dict(analysis.settings))}'
        if analysis.sheet:
            yield ',\n  "columns": ['
            for place, column in enumerate(analysis.sheet.columns):
                yield f'{"," * bool(place)}\n   {{"name": {text(column.name)},'
                yield f' "notes": {text(column.notes)}, "cells": ['
                # In pieces, so that a long column neither holds up the window nor fills memory.
                for start in range(0, column.length, _CHUNK):
                    progress(start / column.length)
                    yield ", " * bool(start) + text(column.cells(start, start + _CHUNK))[1:-1]
                yield "]}"
            yield "]"
        yield "}"
    yield "\n]}\n"


def is_document(path: Path) -> bool:
    """Whether a file is meant as a document, be it damaged or not."""
    try:
        with path.open("rb") as file:
            start = file.read(200)
    except OSError:
        start = b""
    return path.suffix.lower() == SUFFIX or (b"{" in start[:8] and b'"exactstat"' in start)


def load(path: Path) -> Document:
    try:
        if path.stat().st_size > MAX_BYTES:
            raise InputError(f"{path.name} is larger than the limit of {MAX_BYTES:,} bytes")
        content = path.read_bytes()
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    try:
        stored = _expect(json.loads(content, parse_constant=_refuse), dict, "the file")
        if stored.get("format") != _FORMAT:
            raise ValueError("it is not marked as one")
        version = _expect(stored.get("version"), int, "the version")
        if version <= VERSION:
            return _document(stored)
    except (ValueError, OverflowError, RecursionError) as error:
        raise InputError(
            f"{path.name} is damaged or is not an exactstat document: {error}"
        ) from None
    raise InputError(
        f"{path.name} is from a newer exactstat (format {version}; this one reads up to "
        f"{VERSION}). Update exactstat to open it."
    )


def _document(stored: dict[str, Any]) -> Document:
    digits = _expect(stored.get("digits"), int, "digits")
    if stored["version"] < 1 or not 1 <= digits <= MOST_DIGITS:
        raise ValueError("its version or its digits are out of range")
    analyses = _expect(stored.get("analyses"), list, "analyses")
    if not analyses:
        raise ValueError("it has no analyses")
    return Document(
        tuple(_analysis(_expect(each, dict, "an analysis")) for each in analyses), digits
    )


def _analysis(stored: dict[str, Any]) -> Analysis:
    name, key = (
        _expect(stored.get(part), str, f"an analysis's {part}") for part in ("name", "kind")
    )
    if key not in ANALYSES:
        raise ValueError(f"there is no analysis of the kind {quote(key)}")
    described = ANALYSES[key].settings()
    settings = _expect(stored.get("settings"), dict, "settings")
    for field, text in settings.items():
        if field not in described:
            raise ValueError(f"{quote(key)} has no setting {quote(field)}")
        allowed = ("yes", "no") if described[field].kind == "flag" else described[field].choices
        if _expect(text, str, field) not in allowed and allowed:
            raise ValueError(f"{field} cannot be {quote(text)}")
    # A setting that a later release adds takes its default in older files.
    analysis = replace(Analysis.of(ANALYSES[key]()).with_settings(settings), name=name)
    if not analysis.shape:
        return analysis
    columns = _expect(stored.get("columns"), list, "columns")
    if len(columns) < analysis.shape.fixed:
        raise ValueError(f"{quote(name)} lacks a column")
    sheet = Sheet(tuple(_column(_expect(each, dict, "a column")) for each in columns))
    return replace(analysis, sheet=sheet)


def _column(stored: dict[str, Any]) -> Column:
    cells = _expect(stored.get("cells"), list, "cells")
    if not set(map(type, cells)) <= {str, int, float, type(None)}:
        raise ValueError("a cell must be a number, text or null")
    column = Column.of(_expect(stored.get("name"), str, "a column's name"), cells)
    if np.isinf(column.numbers).any():
        raise ValueError("a number is too large")
    notes = _expect(stored.get("notes", []), list, "notes")
    return replace(column, notes=tuple(_expect(note, str, "a note") for note in notes))


def _expect(value: object, kind: type[T], name: str) -> T:
    if type(value) is not kind:
        kinds: dict[type, str] = {
            dict: "an object",
            list: "a list",
            str: "text",
            int: "a whole number",
        }
        raise ValueError(f"{name} should be {kinds[kind]}")
    return value


def _refuse(constant: str) -> NoReturn:
    raise ValueError(f"{constant} is not JSON")
