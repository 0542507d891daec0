"""Whether numbers such as 1,234 have a decimal point or a decimal comma."""

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from exactstat.reading.syntax.numerals import mark_question, scan
from exactstat.reading.syntax.words import plain

OTHER_MARK = {"point": "comma", "comma": "point"}
_POINT_CURRENCY = re.compile(r"(?<![A-Za-z])[$£¥]")


class Clues(NamedTuple):
    """What is known beyond the column's own cells."""

    whole: bool = False  # the cells are counts
    comma_country: bool = False  # semicolons separate the cells
    neighbours: Callable[[], str | None] = lambda: None  # the mark that other columns prove


NO_CLUES = Clues()


class Mark(NamedTuple):
    name: str | None  # None where no cell depends on it
    example: str = ""  # a cell such as 1,234 that does not prove the mark by itself
    unsure: bool = False


def proven_mark(texts: Iterable[str]) -> str | None:
    """The decimal mark, if some of the texts prove it and none of them disagrees."""
    marks = {n.marks[0] for n in filter(None, map(scan, texts)) if len(n.marks) == 1 and n.is_plain}
    return marks.pop() if len(marks) == 1 else None


def mark_by_clues(text: str, grouped: bool, clues: Clues, position: int) -> Mark:
    """The mark of a column that proves none. `grouped` if its numbers look like whole ones."""
    numeral = scan(text)
    assert numeral is not None
    written = "comma" if "," in numeral.digits else "point"
    if numeral.unit == "%":
        return Mark(written)
    if found := (_after_comma if written == "comma" else _after_point)(text, grouped, clues):
        return found
    raise mark_question(text, index=(position,))


def _after_comma(text: str, grouped: bool, clues: Clues) -> Mark | None:
    if clues.whole or _POINT_CURRENCY.search(plain(text)):
        return Mark("point")
    if neighbours := clues.neighbours():
        return Mark(neighbours, text)
    return Mark("point", text, unsure=True) if grouped and not clues.comma_country else None


def _after_point(text: str, grouped: bool, clues: Clues) -> Mark | None:
    if (neighbours := clues.neighbours()) == "point":
        return Mark("point")
    if neighbours or (clues.whole and (clues.comma_country or grouped)):
        return Mark("comma", text)
    return None if clues.whole or clues.comma_country or grouped else Mark("point")
