"""The document file: versioned JSON, which is only ever read as data.

`docs/document-format.md` describes it. A change to the format raises VERSION and adds a step to
`migration.py`; the files in `tests/documents/` must go on opening.
"""

import json
import math
from collections.abc import Iterator
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any, NoReturn

from exactstat.analyses.catalog import ANALYSES
from exactstat.documents.analysis import Analysis, Document
from exactstat.documents.columns import column_lines, read_columns
from exactstat.documents.members import expect, listed, text
from exactstat.documents.migration import VERSION, migrated
from exactstat.errors import InputError
from exactstat.export.files import write_atomically
from exactstat.formatting import MOST_DIGITS
from exactstat.progress import Progress, ignore_progress
from exactstat.reading.messages import quote
from exactstat.records.picks import RELATIONS, Pick
from exactstat.report.look import FONT_SIZES, USUAL_FONT_SIZE, Look
from exactstat.sheets.data_set import DataSet
from exactstat.sheets.sheet import Sheet

SUFFIX = ".exactstat"
_FORMAT = "exactstat"


def save(document: Document, path: Path, progress: Progress = ignore_progress) -> None:
    write_atomically(path, _lines(document, progress))


def _lines(document: Document, progress: Progress) -> Iterator[str]:
    yield f'{{"format": "{_FORMAT}", "version": {VERSION}, "digits": {document.digits},'
    yield ' "analyses": ['
    for index, analysis in enumerate(document.analyses):
        yield "," if index else ""
        yield f'\n {{"name": {text(analysis.name)}, "kind": "{analysis.kind}",'
        yield f'\n  "settings": {text(dict(analysis.settings))}'
        if analysis.is_bound or analysis.data_set or analysis.picks:
            yield f',\n  "data": {text(_stored_binding(analysis, document))}'
        if analysis.looks:
            yield f',\n  "plots": {text({k: asdict(each) for k, each in analysis.looks.items()})}'
        if analysis.sheet:
            if warnings := analysis.sheet.warnings:
                yield f',\n  "warnings": {text(warnings)}'
            yield from column_lines(analysis.sheet, progress)
        yield "}"
    yield '\n], "data_sets": ['
    for index, data_set in enumerate(document.data_sets):
        yield f'{"," if index else ""}\n {{"name": {text(data_set.name)},'
        yield f' "notes": {text(data_set.notes)}'
        yield from column_lines(data_set.sheet, progress)
        yield "}"
    yield "\n]}\n"


def _stored_binding(analysis: Analysis, document: Document) -> dict[str, Any]:
    def stored(pick: Pick) -> dict[str, Any]:
        plain = asdict(Pick(""))
        chosen = {key: value for key, value in asdict(pick).items() if value != plain[key]}
        return {"column": pick.column} | chosen

    return {
        "set": document.data_sets.index(analysis.data_set) if analysis.data_set else None,
        "in_use": analysis.is_bound,
        "picks": {role: list(map(stored, picks)) for role, picks in analysis.picks.items()},
    }


def is_document(path: Path) -> bool:
    """Whether a file is meant as a document, be it damaged or not."""
    try:
        with path.open("rb") as file:
            start = file.read(200)
    except OSError:
        start = b""
    return path.suffix.lower() == SUFFIX or (b"{" in start[:8] and b'"exactstat"' in start)


def load(path: Path) -> Document:
    from exactstat.reading.cells.limits import MAX_BYTES  # the window opens without the reader

    most = 2 * MAX_BYTES  # so that the largest file that can be read can also be kept
    try:
        if path.stat().st_size > most:
            raise InputError(f"{path.name} is larger than the limit of {most:,} bytes")
        content = path.read_bytes()
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    try:
        # The hook lets other threads run, which the parser alone would hold up to its end.
        parsed = json.loads(content, parse_constant=_refuse, object_hook=lambda each: each)
        stored = expect(parsed, dict, "the file")
        del content
        if stored.get("format") != _FORMAT:
            raise ValueError("it is not marked as one")
        version = expect(stored.get("version"), int, "the version")
        if version <= VERSION:
            return _document(migrated(stored))
    except (ValueError, OverflowError, RecursionError) as error:
        raise InputError(
            f"{path.name} is damaged or is not an exactstat document: {error}"
        ) from None
    raise InputError(
        f"{path.name} is from a newer exactstat (format {version}; this one reads up to "
        f"{VERSION}). Update exactstat to open it."
    )


def _document(stored: dict[str, Any]) -> Document:
    digits = expect(stored.get("digits"), int, "digits")
    if not 1 <= digits <= MOST_DIGITS:
        raise ValueError("its digits are out of range")
    analyses = listed(stored.get("analyses"), dict, "analyses")
    if not analyses:
        raise ValueError("it has no analyses")
    data_sets = list(map(_data_set, listed(stored.get("data_sets"), dict, "data_sets")))
    return Document(
        tuple(_analysis(each, data_sets) for each in analyses), digits, tuple(data_sets)
    )


def _analysis(stored: dict[str, Any], data_sets: list[DataSet]) -> Analysis:
    name, key = (
        expect(stored.get(part), str, f"an analysis's {part}") for part in ("name", "kind")
    )
    if key not in ANALYSES:
        raise ValueError(f"there is no analysis of the kind {quote(key)}")
    described = ANALYSES[key].settings()
    settings = expect(stored.get("settings"), dict, "settings")
    for field, typed in settings.items():
        if field not in described:
            raise ValueError(f"{quote(key)} has no setting {quote(field)}")
        allowed = ("yes", "no") if described[field].kind == "flag" else described[field].choices
        if expect(typed, str, field) not in allowed and allowed:
            raise ValueError(f"{field} cannot be {quote(typed)}")
    # A setting that a later release adds takes its default in older files.
    analysis = replace(Analysis.of(ANALYSES[key]()).with_settings(settings), name=name)
    looks = expect(stored.get("plots", {}), dict, "plots")
    analysis = replace(
        analysis, looks={k: _look(expect(v, dict, "a plot")) for k, v in looks.items()}
    )
    if "data" in stored:
        analysis = _binding(expect(stored["data"], dict, "data"), analysis, data_sets)
    if not analysis.shape:
        return analysis
    columns = read_columns(stored.get("columns"))
    if len(columns) < analysis.shape.fixed:
        raise ValueError(f"{quote(name)} lacks a column")
    warnings = tuple(listed(stored.get("warnings", []), str, "warnings"))
    return replace(analysis, sheet=Sheet(columns, warnings))


def _binding(stored: dict[str, Any], analysis: Analysis, data_sets: list[DataSet]) -> Analysis:
    roles = {role.key: role for role in analysis.declared.roles or ()}
    place = stored.get("set")
    if not roles or not (place is None or 0 <= expect(place, int, "set") < len(data_sets)):
        raise ValueError(f"{quote(analysis.name)} cannot have that data set")
    picks = {}
    for key, chosen in expect(stored.get("picks"), dict, "picks").items():
        picks[key] = tuple(map(_pick, listed(chosen, dict, "a role's picks")))
        if key not in roles or (picks[key][1:] and not roles[key].several):
            raise ValueError(f"{quote(analysis.kind)} cannot take those picks for {quote(key)}")
    is_bound = expect(stored.get("in_use", True), bool, "in_use") or analysis.is_bound
    data_set = None if place is None else data_sets[place]
    return replace(analysis, is_bound=is_bound, data_set=data_set, picks=picks)


def _look(stored: dict[str, Any]) -> Look:
    title, x, y = (expect(stored.get(k, ""), str, k) for k in ("title", "x_label", "y_label"))
    size = expect(stored.get("font_size", USUAL_FONT_SIZE), int, "font_size")
    if size not in FONT_SIZES:
        raise ValueError("a plot's font size is out of range")
    return Look(title, x, y, size, tuple(listed(stored.get("hidden", []), str, "hidden")))


def _pick(stored: dict[str, Any]) -> Pick:
    cut, relation = stored.get("cut"), expect(stored.get("relation", "≥"), str, "a relation")
    is_number = type(cut) in (int, float) and math.isfinite(cut)  # type: ignore[arg-type]
    if relation not in RELATIONS or not (cut is None or is_number):
        raise ValueError(f"a cut must be a number, and its relation one of {' '.join(RELATIONS)}")
    levels, against = (tuple(listed(stored.get(k, []), str, k)) for k in ("levels", "against"))
    return Pick(expect(stored.get("column"), str, "a column"), levels, against, cut, relation)


def _data_set(stored: dict[str, Any]) -> DataSet:
    name = expect(stored.get("name"), str, "a data set's name")
    notes = tuple(listed(stored.get("notes", []), str, "notes"))
    return replace(DataSet.with_columns(name, read_columns(stored.get("columns"))), notes=notes)


def _refuse(constant: str) -> NoReturn:
    raise ValueError(f"{constant} is not JSON")
