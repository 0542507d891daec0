"""The reader's guesses. Command-line flags and the preview's controls are built from OPTIONS."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any, Literal

from exactstat.checks import one_of
from exactstat.reading.messages import refusal
from exactstat.text import Flag, as_message

# "texts" and "integers" are tuples: a flag that may be repeated.
OptionKind = Literal["text", "choice", "integer", "number", "texts", "integers"]

NONE = "none"  # in place of a column
DELIMITERS = {"comma": ",", "semicolon": ";", "tab": "\t", "pipe": "|", "comma-space": ", "}
_SPELLINGS = {
    "delimiter": {mark: name for name, mark in DELIMITERS.items()} | {" ": "space", "\\t": "tab"},
    "decimal_mark": {".": "point", ",": "comma"},
}
_CHOICES = {
    "delimiter": {
        "comma": "Comma",
        "semicolon": "Semicolon",
        "tab": "Tab",
        "space": "Spaces",
        "pipe": "Vertical bar",
        "comma-space": "Comma and space",
        "none": "None: one cell a line",
    },
    "decimal_mark": {"point": "Point: 1,234.5", "comma": "Comma: 1.234,5"},
    "layout": {
        "sample": "A sample in each column",
        "list": "One sample, several numbers a line",
        "frequencies": "Values with frequencies",
        "histogram": "Counts in bins",
    },
    "direction": {"down": "Down a column", "across": "Across a row"},
    "bin_position": {"centre": "Centre", "lower": "Lower limit", "upper": "Upper limit"},
    "bin_reading": {
        "truncated": "Truncated values: 0 to 5, 5 to 10",
        "rounded": "Rounded values: -0.5 to 4.5, 4.5 to 9.5",
    },
}

# The options of each stage. Rows of counts take those of the first two.
SPLITTING = ("encoding", "delimiter", "sheet")
FRAMING = ("decimal_mark", "header_rows", "first_row", "last_row", "skip_rows", "missing")
OF_COUNTS = ("label_column", "upper_column", "bin_position", "bin_width")  # these imply a layout
OF_EDGES = ("bin_reading", "lowest_edge", "highest_edge")
_ADDING = ("skip_rows", "missing", "below_limit")  # a further flag adds to these


@dataclass(frozen=True)
class Option:
    """How one field of ReadOptions is asked for."""

    name: str
    label: str
    kind: OptionKind
    help: str

    @property
    def flag(self) -> str:
        return str(Flag(self.name))

    @property
    def choices(self) -> Mapping[str, str]:
        """The label of each value."""
        return _CHOICES.get(self.name, {})

    @property
    def splits(self) -> bool:
        """Whether it changes the cells, so that read_cells must run again."""
        return self.name in SPLITTING

    @property
    def batches(self) -> bool:
        """Whether it applies to rows of counts."""
        return self.name in (*SPLITTING, *FRAMING, "failures")

    @property
    def groups(self) -> bool:
        """Whether it applies to samples and histograms."""
        return self.name != "failures"


def option(label: str, kind: OptionKind, help: str) -> Any:
    default = () if kind in ("texts", "integers") else None
    return field(default=default, metadata={"label": label, "kind": kind, "help": help})


@dataclass(frozen=True)
class ReadOptions:
    """Overrides for the reader's guesses. None, or an empty tuple, means "work it out".

    Rows count from 1, as in an editor. A column is a heading, or else a number from 1.
    """

    encoding: str | None = option(
        "Encoding", "text", "A text file's encoding, such as utf-8, cp1252, cp932 or gbk."
    )
    delimiter: str | None = option("Delimiter", "choice", "What separates the cells of a line.")
    sheet: str | None = option("Sheet", "text", "A workbook's sheet, by name or number.")
    decimal_mark: str | None = option(
        "Decimal mark", "choice", "The mark before the decimals. The other one separates thousands."
    )
    layout: str | None = option("Layout", "choice", "What the table holds.")
    direction: str | None = option(
        "Direction",
        "choice",
        "Which way bins or values run. Across, the other options' rows and columns swap.",
    )
    header_rows: int | None = option(
        "Header rows", "integer", "How many rows of headings are above the data."
    )
    first_row: int | None = option("First data row", "integer", "The first row of data.")
    last_row: int | None = option("Last data row", "integer", "The last row of data.")
    skip_rows: tuple[int, ...] = option("Rows to skip", "integers", "A row to leave out.")
    missing: tuple[str, ...] = option(
        "Missing marks", "texts", "Another mark of a missing value, such as -999."
    )
    below_limit: tuple[str, ...] = option(
        "Below-limit marks", "texts", "A mark of a value below the detection limit, such as ND."
    )
    label_column: str | None = option(
        "Bin or value column", "text", "The column of bins, lower limits or counted values."
    )
    upper_column: str | None = option(
        "Upper limit column", "text", "The column of the bins' upper limits."
    )
    columns: tuple[str, ...] = option(
        "Columns", "texts", "A column to analyse, by heading or number. Without it, all."
    )
    group_by: tuple[str, ...] = option(
        "Group by", "texts", f"A column that names each row's group, or {NONE}."
    )
    failures: tuple[str, ...] = option(
        "Failures",
        "texts",
        f"A column that counts failures and not all trials. With {NONE}, the columns are totals.",
    )
    bin_position: str | None = option(
        "Place in the bin",
        "choice",
        "What the number means where each bin is given by one number.",
    )
    bin_width: float | None = option(
        "Bin width", "number", "The width of bins that are given by one number."
    )
    bin_reading: str | None = option(
        "Bins like 0-4, 5-9",
        "choice",
        "Whether values were truncated, like ages, or rounded before they were binned.",
    )
    lowest_edge: float | None = option(
        "Lowest edge", "number", "Where an open first bin, such as <5, starts."
    )
    highest_edge: float | None = option(
        "Highest edge", "number", "Where an open last bin, such as 85+, ends."
    )

    def __post_init__(self) -> None:
        for each in OPTIONS:
            if (value := getattr(self, each.name)) is not None:
                object.__setattr__(self, each.name, _checked(each, value))
        if self.first_row and self.last_row and self.last_row < self.first_row:
            raise refusal("{flag} cannot be before {row}", Flag("last_row"), row=Flag("first_row"))
        for name in ("group_by", "failures"):
            if NONE in getattr(self, name) and len(getattr(self, name)) > 1:
                raise refusal("{flag} cannot name both a column and {none}", Flag(name), none=NONE)

    def given(self) -> dict[str, Any]:
        """The options that are set."""
        return {name: value for name, value in vars(self).items() if value not in (None, ())}

    def only(self, names: Iterable[str]) -> "ReadOptions":
        return ReadOptions(**{name: getattr(self, name) for name in names})

    def following(self, warning: str) -> "ReadOptions | None":
        """The options for the other reading that a warning names, if it names one.

        >>> from exactstat.text import Message
        >>> ReadOptions().following(Message("Try {flag}.", flag=Flag("skip_rows", "4"))).given()
        {'skip_rows': (4,)}
        """
        changes: dict[str, Any] = {name: getattr(self, name) for name in _ADDING}
        flags = [f for f in as_message(warning).names() if isinstance(f, Flag) and f.value]
        for flag in flags:
            kind = _KINDS[flag.option]
            value = {"integer": int, "integers": int, "number": float}.get(kind, str)(flag.value)
            repeats = kind in ("texts", "integers")
            changes[flag.option] = (*changes.get(flag.option, ()), value) if repeats else value
        return replace(self, **changes) if flags else None


def _checked(each: Option, value: Any) -> Any:
    name = each.name
    match each.kind:
        case "choice":
            return one_of(_SPELLINGS.get(name, {}).get(value, value), name, each.choices)
        case "text":
            return str(value)
        case "texts":
            return (value,) if isinstance(value, str) else tuple(map(str, value))
        case "integers":
            return tuple(_whole(name, number) for number in value)
        case "integer":
            return _whole(name, value)
    if not math.isfinite(value) or (name == "bin_width" and value <= 0):
        rule = "above 0" if name == "bin_width" else "finite"
        raise refusal("{flag} must be {rule}, got {value}", Flag(name), rule=rule, value=value)
    return float(value)


def _whole(name: str, value: Any) -> int:
    least = 0 if name == "header_rows" else 1
    if not isinstance(value, int) or value < least:
        template = "{flag} must be a whole number from {least}, got {value!r}"
        raise refusal(template, Flag(name), least=least, value=value)
    return value


OPTIONS: tuple[Option, ...] = tuple(Option(f.name, **f.metadata) for f in fields(ReadOptions))
_KINDS = {each.name: each.kind for each in OPTIONS}
AUTOMATIC = ReadOptions()
