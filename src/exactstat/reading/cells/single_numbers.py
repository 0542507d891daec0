"""Lines such as 63,59 or 120 135, each of which is one number or several."""

import re
from dataclasses import replace
from itertools import pairwise

from exactstat.reading.cells.delimiters import counts_up, is_single_number
from exactstat.reading.cells.grid import Origin
from exactstat.reading.messages import Doubt, quote
from exactstat.reading.syntax.numerals import is_number
from exactstat.text import Flag, Message

_AS_ONE = "{line} was read as one number; {flag} splits it."
_AS_SEVERAL = "{line} was read as several numbers; {flag} reads one."
_FEWEST_VALUES = 3  # different ones, before a pattern in a column means anything
_FEWEST_STEPS = 3
_UNLIKELY = 0.05
_THOUSANDS = 3  # digits


def settle_single_numbers(lines: list[str], decimal_mark: str | None, origin: Origin) -> Origin:
    """The origin with the likelier delimiter, and a warning unless the other is far-fetched."""
    singles = [line.strip() for line in lines if is_single_number(line)]
    above = lines[: [*map(is_single_number, lines), True].index(True)]
    if decimal_mark != "comma" and (rows := _split(singles, ",")):
        several, sure = _commas_separate(rows, bool(above))
        if several or not above:
            return _said(origin, singles[0], "comma", several, sure)
    elif rows := _split(singles, " "):
        return _said(origin, singles[0], "space", *_spaces_separate(rows, above))
    return origin


def _split(lines: list[str], mark: str) -> list[list[str]]:
    """Each line's numbers, if every line has several."""
    rows = [line.split(mark) for line in lines]
    return rows if all(len(row) > 1 and all(map(is_number, row)) for row in rows) else []


def _said(origin: Origin, line: str, delimiter: str, several: bool, sure: bool) -> Origin:
    taken, other = (delimiter, "none") if several else ("none", delimiter)
    template = _AS_SEVERAL if several else _AS_ONE
    said = (Message if sure else Doubt)(template, line=quote(line), flag=Flag("delimiter", other))
    return replace(origin, delimiter=taken).saying(said)


def _are_alike(rows: list[list[str]]) -> bool:
    return len({len(part) for row in rows for part in row}) == 1


def _spaces_separate(rows: list[list[str]], above: list[str]) -> tuple[bool, bool]:
    """Whether the spaces separate numbers, and whether that is sure."""
    headed = bool(above) and all(len(row) == len(above[-1].split()) for row in rows)
    several = _are_alike(rows) or headed or counts_up(list(map(" ".join, rows)), " ")
    listed = _are_alike(rows) and len(rows[0]) > 2
    return several, listed or (bool(above) and not headed)


def _commas_separate(rows: list[list[str]], headed: bool) -> tuple[bool, bool]:
    """Whether the commas separate numbers, and whether that is sure."""
    if any(len(row) > 2 for row in rows):
        return _are_alike(rows) or len(rows) == 1, True
    if not all(re.fullmatch(r"-?\d{1,15},(0|[1-9]\d{0,14})", ",".join(row)) for row in rows):
        return False, True  # no column writes 06 for 6
    before, after = [int(row[0]) for row in rows], [row[1] for row in rows]
    constant = len(rows) >= _FEWEST_VALUES and len(set(before)) == 1
    return not headed and not constant and _are_unlike_decimals(before, after), constant


def _are_unlike_decimals(before: list[int], after: list[str]) -> bool:
    lengths = set(map(len, after))
    if len(lengths) > 1 and any(text.endswith("0") for text in after):
        return True  # decimals would keep their last zeros or drop them all
    if min(len(set(before)), len(set(after))) < _FEWEST_VALUES:
        return False
    steps = [b - a for a, b in pairwise(before)]
    if len(steps) >= _FEWEST_STEPS and len(set(steps)) == 1:
        return True
    # Decimals are spread evenly. This bounds the chance that they would keep so close together.
    spread = (max(map(int, after)) - min(map(int, after)) + 1) / 10 ** max(lengths)
    chance = len(after) * spread ** (len(after) - 1)
    return len(lengths) == 1 and lengths != {_THOUSANDS} and bool(chance < _UNLIKELY)
