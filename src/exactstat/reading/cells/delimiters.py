"""Which delimiter a text uses, given that commas and spaces also occur inside numbers."""

import csv
import re
from collections import Counter
from itertools import pairwise
from statistics import median

from exactstat.reading import words
from exactstat.reading.kinds import ANNOTATED
from exactstat.reading.labels import INFINITY, find_bin, looks_like_bin
from exactstat.reading.numerals import RATIO, is_number, scan
from exactstat.reading.options import DELIMITERS

_SAMPLE_BYTES = 60_000
_SAMPLE_LINES = 400
_LONGEST_LINE = 3000
# A comment, but not the headings "#,weight" or NumPy's "# x,n".
_REMARK = re.compile(r"#(?![,;\t|]|.*\w,[^\W\d])(?: |.*,)")
INTERVAL = r"[(\[] ?[-+\w.∞]+, ?[-+\w.∞]+ ?[)\]]"


def sample_lines(text: bytes) -> list[str]:
    """The first lines that have something in them, cut short if they are very long."""
    lines = text[:_SAMPLE_BYTES].decode(errors="ignore").split("\n")
    kept = [line for line in lines if line.strip() and not _REMARK.match(line)]
    return [
        line if len(line) < _LONGEST_LINE else re.sub(r"[,;\s]+[^,;\s]*$", "", line[:_LONGEST_LINE])
        for line in kept[:_SAMPLE_LINES]
    ]


def fields_of(line: str, mark: str) -> list[str]:
    return next(csv.reader([line], delimiter=mark, skipinitialspace=mark != "\t"), [])


def guess_delimiter(lines: list[str]) -> tuple[str, str]:
    """The delimiter's name, and a note if another was possible."""
    if lines and (declared := re.fullmatch(r'"?sep=(.)"?[,;\s]*', lines[0], re.IGNORECASE)):
        for name, mark in DELIMITERS.items():
            if mark == declared[1]:
                return name, ""
    lines = [re.sub(INTERVAL, "0-1", line) for line in lines]
    singles = [line for line in lines if scan(line.strip().strip('"'))]
    singles = [line for line in singles if not re.search(r"[,;|\t]\s*[^\d\s]|\t", line.strip())]
    alone = set(singles)
    by_comma = [line for line in lines if _holds_data(line, ",")]
    for name in ("tab", "semicolon", "pipe"):
        mark = DELIMITERS[name]
        split = sum(_holds_data(line, mark) and not _pads(line, mark) for line in lines)
        if split and split * 2 >= sum(mark not in line and line not in alone for line in by_comma):
            return name, ""
    if by_comma and _has_comma_header(lines, by_comma, alone):
        return "comma", ""

    by_space = [line for line in lines if _holds_data(line.strip(), " ")]
    several = [line for line in lines if line not in alone and _is_list(line)]
    labelled = [line for line in {*by_comma, *by_space} if line not in alone]
    if sum(line.rstrip().endswith(",") for line in by_comma) >= max(len(singles), len(several) + 1):
        return "comma", ""
    if singles and len(singles) >= 4 * len(several) and len(singles) >= len(labelled) / 2:
        return _for_single_numbers(lines, singles)
    if several and all(_is_decimal_comma_list(line) for line in several):
        return "comma-space", ""
    sound = sum(not _cuts_a_number(line) for line in by_comma)
    if sound and sound * 2 >= len(by_comma) and sound * 2 >= len(by_space):
        return "comma", ""
    if by_space and not all(map(_is_whole_bin, by_space)):
        return "space", ""
    if any(_holds_data(line.strip(), " ") and "  " in line.strip() for line in lines):
        return "space", ""
    for name in ("tab", "semicolon", "comma"):
        if lines and not any(map(looks_like_bin, lines)) and DELIMITERS[name] in lines[0]:
            return name, ""
    return ("tab" if any("\t" in line for line in lines) else "none"), ""


def _holds_data(line: str, mark: str) -> bool:
    if mark not in line:
        return False
    fields = fields_of(line, mark)
    return len(fields) > 1 and any(
        is_number(field) or (mark != " " and _is_measure(field)) for field in fields
    )


def _is_measure(field: str) -> bool:
    return bool(scan(field) or ANNOTATED.fullmatch(field.strip()) or RATIO.fullmatch(field))


def _pads(line: str, mark: str) -> bool:
    """Whether tabs only line up cells that something else separates, or bars are a tally."""
    if mark == "|":
        return ",|" in line
    return mark == "\t" and not re.search(r"[^,;\t ] *\t", line) and line[0] != "\t"


def _is_list(line: str) -> bool:
    parts = re.split(r"[,\s]+", line.strip().strip(","))
    return len(parts) > 1 and all(map(is_number, parts))


def _is_decimal_comma_list(line: str) -> bool:
    parts = line.strip().strip(",").split(", ")
    return (
        len(parts) > 1
        and all(map(is_number, parts))
        and sum("," in part for part in parts) * 2 > len(parts)
    )


def _cuts_a_number(line: str) -> bool:
    """Whether commas would split "1,5 2,5" or "0-4 1,234" in the wrong places."""
    if all(map(is_number, line.split())) and len(line.split()) > 1:
        return True
    return any(
        re.search(r"\S\s+-?\d+$", left)
        and right[:1].isdigit()
        and not (_is_whole_bin(left) or is_number(left) or words.is_just(words.DATE, left))
        for left, right in pairwise(next(csv.reader([line])))
    )


def _is_whole_bin(text: str) -> bool:
    """Whether text is a bin, and not a bin and the start of a count, as "40 to 49 677" is."""
    shorter = find_bin(text.rsplit(None, 1)[0])
    closed = shorter is not None and 0 < shorter.high - shorter.low < INFINITY
    return looks_like_bin(text) and not closed


def _has_comma_header(lines: list[str], data: list[str], singles: set[str]) -> bool:
    width = Counter(len(fields_of(line, ",")) for line in data).most_common(1)[0][0]
    first = next(i for i, line in enumerate(lines) if line in data and line.count(",") >= width - 1)
    for line in lines[max(first - 1, 0) : first + 1]:
        if line in singles or _is_list(line) or _cuts_a_number(line):
            continue
        fields = fields_of(line, ",")
        worded = not re.search(r"^\W*\d", fields[0]) or not any(map(is_number, fields))
        if len(fields) >= width and worded:
            # "Height, cm" above decimal commas is one heading.
            unit = ", " in line and singles.issuperset(data) and not _counts_up(data, ",")
            return not unit or words.says(words.COUNT, line) or words.says(words.FREQUENCY, line)
    return False


def _counts_up(lines: list[str], mark: str) -> bool:
    firsts = [line.strip().partition(mark)[0] for line in lines]
    return len(lines) > 2 and all(
        a.isdecimal() and b.isdecimal() and int(b) - int(a) == 1 for a, b in pairwise(firsts)
    )


def _are_two_like_columns(rows: list[list[str]]) -> bool:
    """Whether 11,10 and 10,9 are pairs."""
    if not all(len(row) == 2 and all(map(str.isdecimal, row)) for row in rows):
        return False
    after = [row[1] for row in rows]
    left, right = (median(map(float, side)) for side in zip(*rows, strict=True))
    alike = left / 2 < right < left * 2
    return alike and _has_stray_zeros(after) and all(text[0] != "0" for text in after)


def could_be_two_columns(lines: list[str]) -> bool:
    """Whether lines such as 63,59 are unlike numbers with a decimal comma."""
    rows = [re.fullmatch(r"(-?\d{1,15}),(0|[1-9]\d{0,14})", line) for line in lines]
    if len(rows) < 3 or not all(rows):
        return False
    before = [int(row[1]) for row in rows if row]
    after = [row[2] for row in rows if row]
    if _has_stray_zeros(after):
        return True
    if len(set(before)) < 3 or len(set(after)) < 3:
        return False
    if len(rows) > 3 and len({b - a for a, b in pairwise(before)}) == 1:
        return True
    # Decimals are spread evenly. This bounds the chance that they would keep so close together.
    spread = (max(map(int, after)) - min(map(int, after)) + 1) / 10 ** max(map(len, after))
    alike = len(set(map(len, after))) == 1 and len(after[0]) != 3
    return alike and len(rows) * spread ** (len(rows) - 1) < 0.05


def _has_stray_zeros(decimals: list[str]) -> bool:
    """Decimals would keep their last zeros or drop them all."""
    return len(set(map(len, decimals))) > 1 and any(text.endswith("0") for text in decimals)


def _for_single_numbers(lines: list[str], singles: list[str]) -> tuple[str, str]:
    """Every line is one number, but 120,135,128 or 1 120 could also be several."""
    for name, mark in (("comma", ","), ("space", " ")):
        rows = [line.strip().split(mark) for line in singles]
        if not all(len(row) > 1 and all(map(is_number, row)) for row in rows):
            continue
        above = lines[: lines.index(singles[0])]
        widest = max(map(len, rows))
        alike = all(len(part) == len(rows[0][-1]) for row in rows for part in row)
        if mark == ",":
            several = widest > 2 and (alike or len(rows) == 1)
            several |= len(rows) > 5 and not above and _counts_up(singles, mark)
            several |= not above and _are_two_like_columns(rows)
        else:
            headed = bool(above) and all(len(row) == len(above[-1].split()) for row in rows)
            several = alike or headed or _counts_up(singles, mark)
        example = singles[0].strip()[:30]
        if several:
            return name, f'"{example}" was read as several numbers; --delimiter none reads one.'
        if not above or mark == " ":
            return "none", f'"{example}" was read as one number; --delimiter {name} splits it.'
    return "none", ""
