"""One bin label: 0-4, 5 to 9, (0, 5], <10, Under $5,000, $10-20k, 85+, 10～14歳, 10代."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from decimal import Decimal

from exactstat.reading.messages import quote
from exactstat.reading.syntax import words
from exactstat.reading.syntax.numerals import TO_PLAIN, marks_of
from exactstat.reading.syntax.words import folded

INFINITY = Decimal("Infinity")
_LONGEST = 80
_LONGEST_LINK = 30  # between the two limits of a range
_NUMBER = re.compile(r"((?:\d+(?:[.,']\d+| \d{3}(?!\d))*|(?<![\w.])\.\d+)(?:e[-+]?\d\d?(?!\d))?)")
_INTERVAL = re.compile(r"[^\d(\[\]]*([(\[\]])([^()\[\]]+)([)\[\]])\D*")
_CLUTTER = re.compile(r"(?<=\S) ?(?:[(\[]\d\d?[)\]]|(?<=[^\W\d] )\d\))$|[*†‡¹²³⁴]|(?<=m)[23]\b")
_LIST_NUMBER = re.compile(r"^(?:(?:\d\d?|[a-z])[.):]|\[\d+\]) (?=.*\d)")
_CURRENCY = re.compile(r"[$€£¥₹]")
# What parts two numbers of a date, a formula or a height, unless there is a dash too.
_NO_LINK = re.compile(r"[(=:](?<![<>]=)|[年月]")
_ANY_DATE = words.Words(words.DATE, words.DATE_NUMBER)


@dataclass(frozen=True)
class Bin:
    """A label's limits as written: for 0-4, `high` is 4 and is included. Open ends are infinite.

    A lone number has `low == high`. `step` is the value of the last written digit.
    """

    low: Decimal
    high: Decimal
    includes_low: bool = True
    includes_high: bool = True
    step: Decimal = Decimal(1)
    label: str = field(default="", compare=False)

    @property
    def is_point(self) -> bool:
        return self.low == self.high

    @property
    def is_closed(self) -> bool:
        return self.low.is_finite() and self.high.is_finite()

    @property
    def limits(self) -> tuple[Decimal, Decimal]:
        return self.low, self.high

    def overlaps(self, other: "Bin") -> bool:
        return self.low < other.high and other.low < self.high


def is_date(text: str) -> bool:
    return _ANY_DATE.fills(text)


def label_problem(text: str) -> str:
    if is_date(text):
        return (
            f"{quote(text)} is a date: a spreadsheet may have made it from a bin such as 5-9; "
            "retype it as 5 to 9"
        )
    return f"{quote(text)} is not a bin such as 0-4, 5 to 9, (0, 5], <10 or 85+"


def looks_like_bin(text: str) -> bool:
    found = find_bin(text)
    return found is not None and not found.is_point


def label_mark(texts: Iterable[str]) -> str | None:
    """The decimal mark that a column of labels shows."""
    labels = [folded(text) for text in texts if len(text) <= _LONGEST]
    numbers = _NUMBER.findall(";".join(text for text in labels if not _INTERVAL.fullmatch(text)))
    proven = {marks[0] for marks in map(marks_of, numbers) if len(marks) == 1}
    if proven:
        return proven.pop() if len(proven) == 1 else None
    return "comma" if _have_dotted_thousands(numbers) else None


def _have_dotted_thousands(numbers: list[str]) -> bool:
    """Limits are round numbers, so 1.000 and 1.999 are thousands, and so is 1.250 beside 750."""
    dotted = [number for number in numbers if "." in number]
    are_round = all(number.endswith(("00", "99", "01")) for number in dotted)
    return bool(dotted) and (are_round or any(len(number) == 3 for number in numbers))


def find_bin(text: str, mark: str | None = None) -> Bin | None:
    """The limits in one label. Without a decimal mark, 1,500 is 1500 and 1.500 is 1.5.

    >>> [float(limit) for limit in find_bin("$10-20k").limits]
    [10000.0, 20000.0]
    """
    label = folded(text).strip("'\"").removeprefix('="')
    if len(text) > _LONGEST or words.DATE.fills(label):
        return None
    found = _interval(label, mark) or _worded(label, mark)
    return found and replace(found, label=text)


def step_of(*numbers: Decimal) -> Decimal:
    exponents = [number.as_tuple().exponent for number in numbers]
    return Decimal(1).scaleb(min((e for e in exponents if isinstance(e, int)), default=0))


def _decimal(digits: str, mark: str | None) -> Decimal | None:
    mantissa, _, exponent = digits.partition("e")
    marks = marks_of(mantissa)
    if not marks or (mark and mark not in marks):
        return None
    return Decimal(f"{mantissa.translate(TO_PLAIN[mark or marks[0]])}e{exponent or 0}")


def _interval(label: str, mark: str | None) -> Bin | None:
    """(0, 5], ]0;5] or (0-5]."""
    if not (match := _INTERVAL.fullmatch(label)):
        return None
    left, inside, right = match.groups()
    parts = re.split(";|, ", inside) if re.search(";|, ", inside) else inside.split(",")
    limits = [_signed(part.strip(), mark) for part in parts]
    low, high = limits[0], limits[-1]
    if len(limits) == 2 and low is not None and high is not None:
        bounded = low < high and (low.is_finite() or high.is_finite())
        return Bin(low, high, left == "[", right == "]", step_of(low, high)) if bounded else None
    return _bracketed(_worded(inside, mark), left, right)


def _bracketed(found: Bin | None, left: str, right: str) -> Bin | None:
    if found is None or found.is_point:
        return None
    if left + right == "()":
        return found
    return replace(found, includes_low=left == "[", includes_high=right == "]")


def _signed(text: str, mark: str | None) -> Decimal | None:
    digits = text.lstrip("+-").removesuffix(".")
    if words.INFINITE.fills(digits):
        number: Decimal | None = INFINITY
    else:
        number = _decimal(digits, mark) if _NUMBER.fullmatch(digits) else None
    return -number if number and text.startswith("-") else number


def _worded(label: str, mark: str | None) -> Bin | None:
    label = words.ONE.pattern.sub("1", _CLUTTER.sub("", _LIST_NUMBER.sub("", label)))
    if _CURRENCY.search(label):
        label = re.sub(r"(?<=\d) ?m\b", " million", label)
    parts = [_CURRENCY.sub("", part) for part in _NUMBER.split(label)]
    if len(parts) not in (3, 5):
        return None
    before, first, last = parts[0], _decimal(parts[1], mark), _decimal(parts[-2], mark)
    if first is None or last is None:
        return None
    if re.search(r"(?<![^\W\d_])-$", before):
        first, before = -first, before[:-1]
    if len(parts) == 3:
        return _one_sided(before, first.scaleb(_power(parts[2])), parts[2].strip())
    return _range(before, first, parts[2], last, parts[4])


def _power(after: str) -> int:
    """The power of ten that a word after a number stands for."""
    return next((power for power, names in words.POWERS.items() if names.starts(after)), 0)


def _one_sided(before: str, number: Decimal, after: str) -> Bin:
    low = high = number
    if words.DECADE.starts(after) and abs(number) < 10_000 and number % 10 == 0:
        low, high = low + 5 * words.LATE.within(after), high + 9 - 5 * words.EARLY.within(after)
    side, included = _side_before(before) or _side_after(after) or (0, True)
    if side < 0:
        return Bin(-INFINITY, high if included else low, True, included, step_of(number))
    if side > 0:
        return Bin(low if included else high, INFINITY, included, True, step_of(number))
    return Bin(low, high, step=step_of(number))


def _side_before(text: str) -> tuple[int, bool] | None:
    """Which side of its number a label lies on, and whether it takes the number in."""
    for side, comparison in ((-1, words.BELOW), (1, words.ABOVE)):
        if comparison.within(text):
            return (-side, True) if words.NOT.within(text) else (side, words.EQUAL.within(text))
    if words.AT_MOST.within(text):
        return -1, True
    return (1, True) if words.AT_LEAST.within(text) else None


def _side_after(text: str) -> tuple[int, bool] | None:
    """After the number a sign points the other way, and "and under" takes the number in."""
    if text.startswith(("<", "≤")):
        return 1, text.startswith(("<=", "≤"))
    if words.BELOW.within(text) or words.OR_LESS.within(text):
        return -1, not words.UNDER.within(text)
    if words.AT_LEAST.within(text) or words.ABOVE.within(text) or text.endswith(("-", "~")):
        return 1, not words.OVER.within(text)
    return None


def _range(before: str, low: Decimal, link: str, high: Decimal, after: str) -> Bin | None:
    if not _is_link(link):
        return None
    high = high.scaleb(_power(after))
    if _power(link) or low.scaleb(_power(after)) < high:
        low = low.scaleb(_power(link) or _power(after))
    if (low < 0 or link == " to -") and re.search(r"(?:[-~<≤]|\.\.|\w ).*-$", link):
        low, high = sorted((low, -high))
    if low > high or (low == high and link.strip() not in ("-", "~", "to")):
        return None
    high += 9 * (words.DECADE.starts(after) and not after.isascii())
    return Bin(low, high, *_included(before, link, after), step_of(low, high))


def _is_link(text: str) -> bool:
    """Whether the text between two numbers makes them a range."""
    if len(text) > _LONGEST_LINK or text.strip() == "." or '"' in text:
        return False
    return "-" in text or "~" in text or not (words.NO_RANGE.fills(text) or _NO_LINK.search(text))


def _included(before: str, link: str, after: str) -> tuple[bool, bool]:
    signs = re.findall(r"<=|≤|<", link)
    if len(signs) == 2:
        return signs[0] != "<", signs[1] != "<"
    open_low = words.ABOVE.within(before) or words.OVER.within(link) or re.search(r"-\||⊣", link)
    open_high = (
        words.BELOW.within(link) or words.UNDER.within(after) or re.search(r"\|-|[⊢├]", link)
    )
    return not open_low, not open_high
