"""SPSS, Stata and SAS files, whose columns come named and typed."""

import pickle
import re
import subprocess
import sys
from collections.abc import Generator, Iterator, Mapping, Sequence
from contextlib import closing, suppress
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from exactstat.checks import show
from exactstat.errors import InputError
from exactstat.progress import Progress
from exactstat.reading.cells import readstat_process
from exactstat.reading.cells.grid import RESERVED, Cells, Origin, pack
from exactstat.reading.cells.limits import MAX_CELLS
from exactstat.reading.messages import Doubt, listing, quote
from exactstat.reading.options import ReadOptions
from exactstat.records.variables import Categories, Numbers, Variable, coded
from exactstat.text import Flag, Message

_HEAD_BYTES = 600
# By the end of the name of pyreadstat's function.
_FORMATS = {
    "sav": ("SPSS", rb"\$FL[23]@"),
    "por": ("SPSS", rb"(?s).{40}ASCII SPSS PORT FILE"),
    "dta": ("Stata", rb"<stata_dta>|[h-s][\x01\x02]\x01\0"),
    "sas7bdat": ("SAS", rb"\0{12}\xc2\xea\x81\x60"),
    "xport": ("SAS", rb"HEADER RECORD\*{7}LIB(?:RARY|V8)"),
}


class _Column(NamedTuple):
    name: str
    values: Any  # numbers, or codes into `texts`
    texts: list[str] | None
    labels: Mapping[Any, str]
    missing: Sequence[tuple[Any, Any]]  # ranges of codes that the file declares missing


def statistical_format(raw: bytes) -> str | None:
    return next((kind for kind, (_, start) in _FORMATS.items() if re.match(start, raw)), None)


def is_statistical(path: Path) -> bool:
    """Whether this is an SPSS, Stata or SAS file, whatever its name."""
    with suppress(OSError), path.open("rb") as file:
        return statistical_format(file.read(_HEAD_BYTES)) is not None
    return False


def read_variables(
    raw: bytes, path: Path | None, options: ReadOptions, progress: Progress
) -> tuple[list[Variable], Origin]:
    kind = statistical_format(raw)
    assert kind
    catalog = _catalog(path) if path and kind == "sas7bdat" else None
    variables, declared, warnings = [], [], list[Message]()
    request = (kind, raw, catalog and catalog.read_bytes(), options.encoding, MAX_CELLS)
    for column in _columns(request, _FORMATS[kind][0], progress):
        variables.append(variable := _variable(column, options.missing))
        if isinstance(variable, Numbers):
            warnings += _lost_labels(column, variable)
        if column.missing:
            declared.append(f"{quote(column.name)} ({listing(map(_range, column.missing))})")
    template = "Codes that the file declares missing were read as missing: {codes}."
    notes = [Message(template, codes=listing(declared))] if declared else []
    if catalog:
        notes.append(Message("Value labels were looked up in {file}.", file=quote(catalog.name)))
    return variables, Origin().saying(*notes, *warnings)


def as_cells(variables: Sequence[Variable], origin: Origin) -> Cells:
    """For the layouts that are read from any table."""
    columns, stored = [], np.zeros((variables[0].size + 1, len(variables)), bool)
    for index, variable in enumerate(variables):
        levels = variable.categories
        texts = np.array([t.translate(RESERVED) for t in (*levels.labels, "")], object)
        columns.append([variable.name.translate(RESERVED), *texts[levels.codes]])
        stored[1:, index] = isinstance(variable, Numbers) & (levels.codes >= 0)
    return Cells(pack(zip(*columns, strict=True)), origin, np.append(stored, False))


def _catalog(path: Path) -> Path | None:
    """SAS keeps value labels in a file of their own."""
    beside = (path.with_suffix(".sas7bcat"), path.with_name("formats.sas7bcat"))
    return next(filter(Path.is_file, beside), None)


def _columns(request: tuple[Any, ...], program: str, progress: Progress) -> Iterator[_Column]:
    def take() -> Any:
        if isinstance(part := next(parts, "it could not be read to its end"), str):
            raise InputError(f"the {program} file cannot be read: {quote(part, 120)}")
        return part

    with closing(_parts(request)) as parts:
        for done in range(count := take()):
            progress(done / count)
            yield _Column(*take())


def _parts(request: tuple[Any, ...]) -> Generator[Any, None, None]:
    command, pipe = [sys.executable, "-P", readstat_process.__file__], subprocess.PIPE
    if getattr(sys, "frozen", False):  # the app has no Python to start, and so starts itself
        command = [str(Path(sys.executable).with_stem("exactstat")), "--readstat"]
    flags = getattr(subprocess, "CREATE_NO_WINDOW", 0)
    with (
        suppress(EOFError, BrokenPipeError, pickle.UnpicklingError),
        subprocess.Popen(
            command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, creationflags=flags
        ) as child,
    ):
        assert child.stdin
        assert child.stdout
        try:
            pickle.dump(request, child.stdin)
            child.stdin.close()
            while True:
                yield pickle.load(child.stdout)
        finally:
            child.kill()


def _variable(column: _Column, missing: Sequence[str]) -> Variable:
    """A column of numbers is one of categories if most of its rows have a label."""
    name, values, texts, labels, _ = column
    if texts is not None:
        named = ["" if text.strip() in missing else labels.get(text, text) for text in texts]
        order, levels = coded(["" if text in missing else text for text in named])
        return Categories.of(name, order[values], levels)
    values = np.where(np.isin(values, list(_numbers(missing, labels))), np.nan, values)
    present = ~np.isnan(values)
    is_labelled = np.isin(values, [code for code in labels if not isinstance(code, str)])
    if 2 * is_labelled.sum() <= present.sum():
        return Numbers(name, values)
    distinct = np.unique(values[present])
    codes = np.where(present, np.searchsorted(distinct, values), -1)
    return Categories.of(name, codes, [labels.get(v) or show(v) for v in distinct.tolist()])


def _numbers(marks: Sequence[str], labels: Mapping[Any, str]) -> Iterator[float]:
    for mark in [*marks, *(code for code, label in labels.items() if label in marks)]:
        with suppress(ValueError):
            yield float(mark)


def _lost_labels(column: _Column, variable: Numbers) -> Iterator[Message]:
    """Among measurements, a labelled value is often a code such as 999 for "refused"."""
    for code, label in column.labels.items():
        if not isinstance(code, str) and np.any(variable.values == code):
            yield Doubt(
                "In {name}, {code} has the label {label}, but was read as a number; {flag} leaves "
                "it out.",
                name=quote(column.name),
                code=show(code),
                label=quote(label),
                flag=Flag("missing", label),
            )


def _range(ends: tuple[Any, Any]) -> str:
    return " to ".join(quote(e) if isinstance(e, str) else show(e) for e in dict.fromkeys(ends))
