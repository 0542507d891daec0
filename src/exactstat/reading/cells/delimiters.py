"""Which delimiter a text uses, given that commas and spaces also occur inside numbers.

Each rule names a delimiter or passes, and the first to name one decides.
"""

import csv
import re
from collections import Counter
from collections.abc import Callable
from functools import cached_property
from itertools import filterfalse, pairwise

from exactstat.reading.options import DELIMITERS
from exactstat.reading.syntax import words
from exactstat.reading.syntax.labels import INFINITY, find_bin, looks_like_bin
from exactstat.reading.syntax.numerals import ANNOTATED, RATIO, is_number, scan

INTERVAL = r"[(\[] ?[-+\w.∞]+, ?[-+\w.∞]+ ?[)\]]"
_SAMPLE_BYTES = 60_000
_SAMPLE_LINES = 400
_LONGEST_LINE = 3000
_SINGLES_FOR_A_LIST = 4  # lines of one number that outweigh a line of several
# A comment, but not the headings "#,weight" or NumPy's "# x,n".
_REMARK = re.compile(r"#(?![,;\t|]|.*\w,[^\W\d])(?: |.*,)")


def sample_lines(text: bytes) -> list[str]:
    """The first lines that have something in them, cut short if they are very long."""
    lines = text[:_SAMPLE_BYTES].decode(errors="ignore").replace("\r", "").split("\n")
    kept = [line for line in lines if line.strip() and not _REMARK.match(line)]
    return [line[:_LONGEST_LINE] for line in kept[:_SAMPLE_LINES]]


def is_single_number(line: str) -> bool:
    """Whether a whole line can be one number, as 1,5 and 1 200 kg can."""
    return bool(scan(line.strip().strip('"')))


def counts_up(lines: list[str], mark: str) -> bool:
    firsts = [line.strip().partition(mark)[0] for line in lines]
    whole = len(lines) > 2 and all(map(str.isdecimal, firsts))
    return whole and all(int(b) - int(a) == 1 for a, b in pairwise(firsts))


def guess_delimiter(lines: list[str]) -> str:
    sample = _Sample([re.sub(INTERVAL, "0-1", line) for line in lines])
    return next(filter(None, (rule(sample) for rule in _RULES if lines)), "none")


class _Sample:
    """The lines, and those of them that each reading would make data of."""

    def __init__(self, lines: list[str]) -> None:
        self.lines = lines
        self.singles = list(filter(is_single_number, lines))
        self.others = list(filterfalse(is_single_number, lines))
        self.by_comma = [line for line in lines if _holds_data(line, ",")]

    @cached_property
    def by_space(self) -> list[str]:
        return [line for line in self.lines if _holds_data(line.strip(), " ")]

    @cached_property
    def lists(self) -> list[str]:
        return list(filter(_is_list, self.others))


def _declared(sample: _Sample) -> str | None:
    """Excel's first line, sep=;"""
    found = re.fullmatch(r'"?sep=(.)"?[,;\s]*', sample.lines[0], re.IGNORECASE)
    return next((name for name, mark in DELIMITERS.items() if found and mark == found[1]), None)


def _mark_that_no_number_has(sample: _Sample) -> str | None:
    by_comma = [line for line in sample.by_comma if line not in sample.singles]
    for name in ("tab", "semicolon", "pipe"):
        mark = DELIMITERS[name]
        split = sum(_holds_data(line, mark) and not _pads(line, mark) for line in sample.lines)
        if split and split * 2 >= sum(mark not in line for line in by_comma):
            return name
    return None


def _commas_in_the_headings(sample: _Sample) -> str | None:
    data = sample.by_comma
    if not data:
        return None
    width = Counter(len(_fields(line, ",")) for line in data).most_common(1)[0][0]
    first = sample.lines.index(data[0])
    for line in sample.lines[max(first - 1, 0) : first + 1]:
        if _is_headings(line, width):
            return None if _is_one_heading(line, sample) else "comma"
    return None


def _one_number_a_line(sample: _Sample) -> str | None:
    split = {*sample.by_comma, *sample.by_space}.intersection(sample.others)
    needed = max(1, _SINGLES_FOR_A_LIST * len(sample.lists), len(split) / 2)
    return "none" if len(sample.singles) >= needed else None


def _lists_with_decimal_commas(sample: _Sample) -> str | None:
    """1,5, 2,25, 3"""
    lines = [line.strip().strip(",") for line in sample.lists]
    parts = [part for line in lines if ", " in line for part in line.split(", ")]
    decimals = all(map(is_number, parts)) and sum("," in part for part in parts) * 2 > len(parts)
    return "comma-space" if decimals else None


def _commas_between_numbers(sample: _Sample) -> str | None:
    sound = sum(not _cuts_a_number(line) for line in sample.by_comma)
    return "comma" if sound * 2 >= max(1, len(sample.by_comma), len(sample.by_space)) else None


def _spaces_between_numbers(sample: _Sample) -> str | None:
    return None if all(map(_is_whole_bin, sample.by_space)) else "space"


def _mark_between_words(sample: _Sample) -> str | None:
    named = (name for name in ("tab", "semicolon", "comma") if DELIMITERS[name] in sample.lines[0])
    return next(named, "tab" if any("\t" in line for line in sample.lines) else None)


_RULES: tuple[Callable[[_Sample], str | None], ...] = (
    _declared,
    _mark_that_no_number_has,
    _commas_in_the_headings,
    _one_number_a_line,
    _lists_with_decimal_commas,
    _commas_between_numbers,
    _spaces_between_numbers,
    _mark_between_words,
)


def _fields(line: str, mark: str) -> list[str]:
    return next(csv.reader([line], delimiter=mark, skipinitialspace=mark != "\t"), [])


def _holds_data(line: str, mark: str) -> bool:
    fields = _fields(line, mark) if mark in line else []
    return len(fields) > 1 and any(map(is_number if mark == " " else _is_measure, fields))


def _is_measure(field: str) -> bool:
    return bool(scan(field) or ANNOTATED.fullmatch(field.strip()) or RATIO.fullmatch(field))


def _pads(line: str, mark: str) -> bool:
    """Whether tabs only line up cells that are parted otherwise, or bars are a tally or border."""
    if mark == "|":
        return ",|" in line or any(map(is_several_numbers, line.split("|")))
    return mark == "\t" and not re.search(r"^\t|[^,;\t ] *\t(?![\t ]*[,;][\t ])", line)


def is_several_numbers(cell: str) -> bool:
    return not is_number(cell) and len(cell.split()) > 1 and all(map(is_number, cell.split()))


def _is_list(line: str) -> bool:
    return all(map(is_number, re.split(r"[,\s]+", line.strip().strip(","))))


def _is_headings(line: str, width: int) -> bool:
    fields = _fields(line, ",")
    worded = not re.match(r"\W*\d", line) or not any(map(is_number, fields))
    return len(fields) >= width and worded and not _cuts_a_number(line)


def _is_one_heading(line: str, sample: _Sample) -> bool:
    """Whether the line is like "Height, cm", above numbers with decimal commas."""
    counted = words.COUNT.within(line)
    decimals = set(sample.by_comma) <= set(sample.singles) and not counts_up(sample.by_comma, ",")
    return ", " in line and decimals and not counted


def _cuts_a_number(line: str) -> bool:
    """Whether commas would split "1,5 2,5" or "0-4 1,234" in the wrong places."""
    if len(line.split()) > 1 and all(map(is_number, line.split())):
        return True
    return any(
        re.search(r"\S\s+-?\d+$", left)
        and right[:1].isdigit()
        and not (_is_whole_bin(left) or is_number(left) or words.DATE.fills(left))
        for left, right in pairwise(next(csv.reader([line])))
    )


def _is_whole_bin(text: str) -> bool:
    """Whether text is a bin, and not a bin and the start of a count, as "40 to 49 677" is."""
    shorter = find_bin(text.rsplit(None, 1)[0])
    closed = shorter is not None and 0 < shorter.high - shorter.low < INFINITY
    return looks_like_bin(text) and not closed
