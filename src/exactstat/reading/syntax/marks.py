"""Whether a column's numbers have a decimal point or a decimal comma."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from exactstat.reading.syntax.numerals import Numeral, depends_on_mark, mark_question, scan

OTHER_MARK = {"point": "comma", "comma": "point"}
_POINT_CURRENCIES = ("$", "£", "¥")


@dataclass(frozen=True)
class Clues:
    """What is known beyond the column's own cells."""

    whole: bool = False  # the cells are counts
    comma_country: bool = False  # semicolons separate the cells
    neighbours: Callable[[], str | None] = lambda: None  # the mark that other columns prove


class Mark(NamedTuple):
    name: str | None  # None where no cell depends on it
    example: str = ""  # a cell such as 1,234 that does not prove the mark by itself
    unsure: bool = False


def proven_mark(texts: Iterable[str]) -> str | None:
    """The decimal mark, if some of the texts prove it and none of them disagrees."""
    marks = {n.marks[0] for n in filter(None, map(scan, texts)) if len(n.marks) == 1 and n.is_plain}
    return marks.pop() if len(marks) == 1 else None


def settle_mark(
    shapes: Mapping[Numeral, int], doubtful: Iterable[tuple[int, str]], clues: Clues
) -> Mark:
    """`shapes` counts the column's numerals, and `doubtful` has its cells like 1,234."""
    votes: Counter[str] = Counter()
    for numeral, count in shapes.items():
        votes.update({numeral.marks[0]: count} if len(numeral.marks) == 1 else {})
    if votes:
        return Mark(votes.most_common(1)[0][0])
    first, has_round = None, False
    for position, text in doubtful:
        # A shape does not show a leading zero, as in 0,435.
        if text[0] not in "123456789" and (proven := proven_mark([text])):
            return Mark(proven)
        first, has_round = first or (position, text), has_round or text.endswith("0")
    if first is None:
        return Mark(None)
    # 987 beside 1,234, or 12 beside 1,500, is how grouped whole numbers look.
    bare = max((len(n.digits) for n in shapes if not depends_on_mark(n.digits)), default=0)
    if found := _by_clues(first[1], bare == 3 or (bare > 0 and has_round), clues):
        return found
    raise mark_question(first[1], index=(first[0],))


def _by_clues(text: str, grouped: bool, clues: Clues) -> Mark | None:
    numeral = scan(text)
    if numeral is None:
        return Mark(None)
    if "," in numeral.digits:
        return _after_comma(text, numeral, grouped, clues)
    neighbours = clues.neighbours()
    if numeral.unit == "%" or neighbours == "point":
        return Mark("point")
    if neighbours or (clues.whole and (clues.comma_country or grouped)):
        return Mark("comma", text)
    return None if clues.whole or clues.comma_country or grouped else Mark("point")


def _after_comma(text: str, numeral: Numeral, grouped: bool, clues: Clues) -> Mark | None:
    if numeral.unit == "%":
        return Mark("comma")
    if clues.whole or numeral.currency in _POINT_CURRENCIES:
        return Mark("point")
    if neighbours := clues.neighbours():
        return Mark(neighbours, text)
    return Mark("point", text, unsure=True) if grouped and not clues.comma_country else None
