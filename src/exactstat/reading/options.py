"""The reader's guesses. Command-line flags and the preview's controls are built from OPTIONS."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Any, Literal

from exactstat.checks import one_of
from exactstat.errors import InputError

# "texts" and "integers" are tuples: a flag that may be repeated.
OptionKind = Literal["text", "choice", "integer", "number", "texts", "integers"]

NO_GROUPS = "none"
DELIMITERS = {"comma": ",", "semicolon": ";", "tab": "\t", "pipe": "|", "comma-space": ", "}
DECIMAL_MARKS = {"point": "Point: 1,234.5", "comma": "Comma: 1.234,5"}
_SPELLINGS = {
    "delimiter": {mark: name for name, mark in DELIMITERS.items()} | {" ": "space", "\\t": "tab"},
    "decimal_mark": {".": "point", ",": "comma"},
}


@dataclass(frozen=True)
class Option:
    """How one field of ReadOptions is asked for."""

    name: str
    label: str
    kind: OptionKind
    help: str
    choices: Mapping[str, str] = field(default_factory=dict)  # value -> label
    splits: bool = False  # it changes the cells, so read_cells must run again
    batches: bool = False  # it applies to rows of counts too

    @property
    def flag(self) -> str:
        return flag(self.name)


def flag(name: str) -> str:
    return "--column" if name == "columns" else "--" + name.replace("_", "-")


def _about(label: str, kind: OptionKind, help: str, **details: Any) -> dict[str, Any]:
    return {"label": label, "kind": kind, "help": help, **details}


@dataclass(frozen=True)
class ReadOptions:
    """Overrides for the reader's guesses. None, or an empty tuple, means "work it out".

    Rows count from 1, as in an editor. A column is a heading, or else a number from 1.
    """

    encoding: str | None = field(
        default=None,
        metadata=_about(
            "Encoding",
            "text",
            "A text file's encoding, such as utf-8, cp1252, cp932 or gbk.",
            splits=True,
            batches=True,
        ),
    )
    delimiter: str | None = field(
        default=None,
        metadata=_about(
            "Delimiter",
            "choice",
            "What separates the cells of a line.",
            choices={
                "comma": "Comma",
                "semicolon": "Semicolon",
                "tab": "Tab",
                "space": "Spaces",
                "pipe": "Vertical bar",
                "comma-space": "Comma and space",
                "none": "None: one cell a line",
            },
            splits=True,
            batches=True,
        ),
    )
    sheet: str | None = field(
        default=None,
        metadata=_about(
            "Sheet", "text", "A workbook's sheet, by name or number.", splits=True, batches=True
        ),
    )
    decimal_mark: str | None = field(
        default=None,
        metadata=_about(
            "Decimal mark",
            "choice",
            "The mark before the decimals. The other one separates thousands.",
            choices=DECIMAL_MARKS,
            batches=True,
        ),
    )
    layout: str | None = field(
        default=None,
        metadata=_about(
            "Layout",
            "choice",
            "What the table holds.",
            choices={
                "sample": "A sample in each column",
                "list": "One sample, several numbers a line",
                "frequencies": "Values with frequencies",
                "histogram": "Counts in bins",
            },
        ),
    )
    direction: str | None = field(
        default=None,
        metadata=_about(
            "Direction",
            "choice",
            "Which way bins or values run. Across, the other options' rows and columns swap.",
            choices={"down": "Down a column", "across": "Across a row"},
        ),
    )
    header_rows: int | None = field(
        default=None,
        metadata=_about(
            "Header rows", "integer", "How many rows of headings are above the data.", batches=True
        ),
    )
    first_row: int | None = field(
        default=None,
        metadata=_about("First data row", "integer", "The first row of data.", batches=True),
    )
    last_row: int | None = field(
        default=None,
        metadata=_about("Last data row", "integer", "The last row of data.", batches=True),
    )
    skip_rows: tuple[int, ...] = field(
        default=(),
        metadata=_about("Rows to skip", "integers", "A row to leave out.", batches=True),
    )
    missing: tuple[str, ...] = field(
        default=(),
        metadata=_about(
            "Missing marks", "texts", "Another mark of a missing value, such as -999.", batches=True
        ),
    )
    label_column: str | None = field(
        default=None,
        metadata=_about(
            "Bin or value column", "text", "The column of bins, lower limits or counted values."
        ),
    )
    upper_column: str | None = field(
        default=None,
        metadata=_about("Upper limit column", "text", "The column of the bins' upper limits."),
    )
    columns: tuple[str, ...] = field(
        default=(),
        metadata=_about(
            "Columns", "texts", "A column to analyse, by heading or number. Without it, all."
        ),
    )
    group_by: str | None = field(
        default=None,
        metadata=_about(
            "Group by", "text", f"The column that names each row's group, or {NO_GROUPS}."
        ),
    )
    bin_position: str | None = field(
        default=None,
        metadata=_about(
            "One number marks a bin's",
            "choice",
            "What the number means where each bin is given by one number.",
            choices={"centre": "Centre", "lower": "Lower limit", "upper": "Upper limit"},
        ),
    )
    bin_width: float | None = field(
        default=None,
        metadata=_about("Bin width", "number", "The width of bins that are given by one number."),
    )
    bin_reading: str | None = field(
        default=None,
        metadata=_about(
            "Bins like 0-4, 5-9",
            "choice",
            "Whether values were truncated, like ages, or rounded before they were binned.",
            choices={
                "truncated": "Truncated values: 0 to 5, 5 to 10",
                "rounded": "Rounded values: -0.5 to 4.5, 4.5 to 9.5",
            },
        ),
    )
    lowest_edge: float | None = field(
        default=None,
        metadata=_about("Lowest edge", "number", "Where an open first bin, such as <5, starts."),
    )
    highest_edge: float | None = field(
        default=None,
        metadata=_about("Highest edge", "number", "Where an open last bin, such as 85+, ends."),
    )

    def __post_init__(self) -> None:
        for option in OPTIONS:
            value = getattr(self, option.name)
            if value is not None:
                object.__setattr__(self, option.name, _checked(option, value))
        if self.first_row and self.last_row and self.last_row < self.first_row:
            raise InputError("--last-row cannot be before --first-row", argument="last_row")


def _checked(option: Option, value: Any) -> Any:
    name = option.name
    if option.kind == "choice":
        return one_of(_SPELLINGS.get(name, {}).get(value, value), name, option.choices)
    if option.kind == "texts":
        return (value,) if isinstance(value, str) else tuple(map(str, value))
    if option.kind == "integers":
        return tuple(_whole(option, number, 1) for number in value)
    if option.kind == "integer":
        return _whole(option, value, 0 if name == "header_rows" else 1)
    if option.kind == "text":
        return str(value)
    if not math.isfinite(value) or (name == "bin_width" and value <= 0):
        rule = "above 0" if name == "bin_width" else "finite"
        raise InputError(f"{option.flag} must be {rule}, got {value}", argument=name)
    return float(value)


def _whole(option: Option, value: Any, least: int) -> int:
    if not isinstance(value, int) or value < least:
        raise InputError(
            f"{option.flag} must be a whole number from {least}, got {value!r}",
            argument=option.name,
        )
    return value


OPTIONS: tuple[Option, ...] = tuple(Option(f.name, **f.metadata) for f in fields(ReadOptions))
AUTOMATIC = ReadOptions()
