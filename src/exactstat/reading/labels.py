"""One bin label: 0-4, 5 to 9, (0, 5], <10, Under $5,000, $10-20k, 85+, 10～14歳, 10代."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from decimal import Decimal

from exactstat.errors import InputError
from exactstat.reading import words
from exactstat.reading.messages import quote
from exactstat.reading.numerals import TO_PLAIN, depends_on_mark, marks_of
from exactstat.reading.options import ReadOptions

INFINITY = Decimal("Infinity")
_LONGEST = 80
_NUMBER = re.compile(r"((?:\d+(?:[.,']\d+| \d{3}(?!\d))*|(?<![\w.])\.\d+)(?:e[-+]?\d\d?(?!\d))?)")
_INTERVAL = re.compile(r"[^\d(\[\]]*([(\[\]])([^()\[\]]+)([)\[\]])\D*")
_CLUTTER = re.compile(r"(?<=\S) ?(?:[(\[]\d\d?[)\]]|(?<=[^\W\d] )\d\))$|[*†‡¹²³⁴]|(?<=m)[23]\b")
_LIST_NUMBER = re.compile(r"^(?:(?:\d\d?|[a-z])[.):]|\[\d+\]) (?=.*\d)")
_CURRENCY = r"[$€£¥₹]"
_ONE = re.compile(r"\b(?:one|un|um|eine[mn]?)(?= (?:year|an|año|anno|ano|jahr)\b)|(?<=under )one$")
_DECADE = re.compile(r"[歳才]?[代台대]|'?s\b")
_SCALE = re.compile(
    r" ?(?:(?P<e3>k\b|thousand|tsd|千|천)|(?P<e6>million\w*|mio|mn\b|百万)|(?P<e7>千万)"
    r"|(?P<e4>[万萬만])|(?P<e8>[億亿억])|(?P<e9>bn\b|billion)|(?P<e5>lakh))(?![万米克])"
)
_EDGE = r"(?<![^\W\d_])(?:{})(?![^\W\d_])|{}"
_BELOW = re.compile(
    _EDGE.format(
        "under|below|less|fewer|younger|lower|lt|unter|weniger|jünger|moins|menos|menor(?:es)?|meno"
        "|before|earlier|avant|früher"
        "|onder|minder|jonger|mindre|yngre|poniżej|mniej|менее|меньше|моложе|младше",
        "<(?!=)|未満|未滿|미만|不满|不足|小于|低于",
    )
)
_AT_MOST = re.compile(
    _EDGE.format(
        "up ?to|to|at most|le|bis|hasta|até|jusqu'à|fino|tot|до|do",
        "≤|<=|=<|以下|이하|以内|まで|^[-~] ?$",
    )
)
_ABOVE = re.compile(
    _EDGE.format(
        "over|above|more|greater|older|higher|longer|up|plus|gt|über|mehr|älter|más|mas|mais|mayor"
        "(?:es)?|after|later|après|später"
        "|più|oltre|meer|ouder|boven|äldre|eldre|powyżej|więcej|более|больше|старше|свыше",
        ">(?!=)|超|초과|大于|高于",
    )
)
_AT_LEAST = re.compile(
    _EDGE.format("at least|from|ge|ab|desde|partir|vanaf|от", r"≥|>=|=>|\+|以上|이상")
)
_NO_RANGE = re.compile(r"^\s*(?:[,;:/x×±(]|of|out of|\+/?-)?\s*$|[(=:](?<![<>]=)|[年月]")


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

    @property
    def is_point(self) -> bool:
        return self.low == self.high


def parse_bin(text: str, decimal_mark: str | None = None) -> Bin:
    """The limits in one label. Without a decimal mark, 1,500 is 1500 and 1.500 is 1.5.

    >>> found = parse_bin("$10-20k")
    >>> float(found.low), float(found.high)
    (10000.0, 20000.0)
    """
    found = find_bin(text, ReadOptions(decimal_mark=decimal_mark).decimal_mark)
    if found is None:
        raise InputError(label_problem(text))
    return found


def label_problem(text: str) -> str:
    if words.is_just(words.DATE, text) or words.is_just(words.DATE_NUMBER, text):
        return (
            f"{quote(text)} is a date: a spreadsheet may have made it from a bin such as 5-9; "
            "retype it as 5 to 9"
        )
    return f"{quote(text)} is not a bin such as 0-4, 5 to 9, (0, 5], <10 or 85+"


def looks_like_bin(text: str) -> bool:
    found = find_bin(text)
    return found is not None and not found.is_point


def compares_in_words(text: str) -> bool:
    """Whether a label has words such as "less than" or "and above"."""
    letters = re.sub("[<>]", "", words.folded(text))
    return bool(_BELOW.search(letters) or _ABOVE.search(letters.replace("up to", "")))


def label_mark(texts: Iterable[str]) -> str | None:
    """The decimal mark that a column of labels shows."""
    numbers = [
        number
        for text in texts
        if len(text) <= _LONGEST and not _INTERVAL.fullmatch(words.folded(text))
        for number in _NUMBER.findall(words.folded(text))
    ]
    proven = {marks[0] for marks in map(marks_of, numbers) if len(marks) == 1}
    if len(proven) == 1:
        return proven.pop()
    # Limits are round numbers: 1.000 and 1.999 are thousands where nothing has other decimals.
    dotted = [number for number in numbers if "." in number]
    if not proven and dotted and not any("," in number for number in numbers):
        undotted = any(len(number) == 3 for number in numbers)
        if undotted or all(number.endswith(("00", "99", "01")) for number in dotted):
            return "comma"
    return None


def find_bin(text: str, mark: str | None = None) -> Bin | None:
    if len(text) > _LONGEST:
        return None
    label = words.folded(text).strip("'\"").removeprefix('="')
    if words.DATE.fullmatch(label):
        return None
    if (interval := _INTERVAL.fullmatch(label)) and (found := _interval(interval, mark)):
        return found
    label = _ONE.sub("1", _CLUTTER.sub("", _LIST_NUMBER.sub("", label)))
    parts = _NUMBER.split(label)
    if len(parts) not in (3, 5):
        return None
    money = re.search(_CURRENCY, label) is not None
    parts = [re.sub(_CURRENCY, "", part) for part in parts]
    numbers = [_decimal(digits, mark) for digits in parts[1::2]]
    first, last = numbers[0], numbers[-1]
    if first is None or last is None:
        return None
    before = parts[0]
    if re.search(r"(?<![^\W\d_])-$", before):
        first, before = -first, before[:-1]
    if len(parts) == 3:
        return _one_sided(before.strip(), first, parts[2], money)
    return _range(before, first, parts[2], last, parts[4], money)


def _decimal(digits: str, mark: str | None) -> Decimal | None:
    mantissa, _, exponent = digits.partition("e")
    marks = marks_of(mantissa)
    if not marks or (mark and mark not in marks and depends_on_mark(mantissa)):
        return None
    return Decimal(f"{mantissa.translate(TO_PLAIN[mark or marks[0]])}e{exponent or 0}")


def step_of(*numbers: Decimal) -> Decimal:
    exponents = [number.as_tuple().exponent for number in numbers]
    return Decimal(1).scaleb(min((e for e in exponents if isinstance(e, int)), default=0))


def _scale(after: str, money: bool) -> int:
    """The power of ten that a word after a number stands for."""
    if match := _SCALE.match(after):
        return int(str(match.lastgroup)[1])
    return 6 if money and re.match(r" ?m\b", after) else 0


def _interval(match: re.Match[str], mark: str | None) -> Bin | None:
    inside = match[2]
    separator = next((s for s in (";", ", ") if s in inside), "," if "-" not in inside[1:] else "")
    if not separator and inside.count(",") != 1:
        plain = find_bin(inside, mark)
        if plain is None or plain.is_point or match[1] + match[3] == "()":
            return plain
        return replace(plain, includes_low=match[1] == "[", includes_high=match[3] == "]")
    limits = []
    for part in inside.split(separator or ","):
        digits = part.strip().lstrip("+-").removesuffix(".")
        if digits in ("inf", "infinity", "∞"):
            number: Decimal | None = INFINITY
        else:
            number = _decimal(digits, mark) if _NUMBER.fullmatch(digits) else None
        if number is None:
            return None
        limits.append(-number if part.strip().startswith("-") else number)
    if len(limits) != 2 or limits[0] >= limits[1] or all(x.is_infinite() for x in limits):
        return None
    return Bin(limits[0], limits[1], match[1] == "[", match[3] == "]", step_of(*limits))


def _one_sided(before: str, number: Decimal, after: str, money: bool) -> Bin:
    low = high = number.scaleb(_scale(after, money))
    step = step_of(low)
    if _DECADE.match(after) and step == 1 and low % 10 == 0 if abs(low) < 10_000 else False:
        low, high = low + 5 * ("後半" in after), high + (4 if "前半" in after else 9)
    after = after.strip()
    negated = re.search(r"\bnot? ", before) is not None
    # After the number a sign points the other way, and "and under" includes the number.
    if re.match(r"[<≤]", after):
        return Bin(low, INFINITY, includes_low=re.match("≤|<=", after) is not None, step=step)
    if _BELOW.search(before):
        if negated:
            return Bin(low, INFINITY, step=step)
        return Bin(-INFINITY, low, includes_high="equal" in before, step=step)
    if _AT_MOST.search(before) and not _ABOVE.search(before.replace("up", "")):
        return Bin(-INFINITY, high, step=step)
    if _ABOVE.search(before):
        if negated:
            return Bin(-INFINITY, high, step=step)
        return Bin(high, INFINITY, includes_low="equal" in before, step=step)
    if re.search("未満|未滿|미만", after):
        return Bin(-INFINITY, low, includes_high=False, step=step)
    if _BELOW.search(after) or re.search("以下|이하|以内|まで", after):
        return Bin(-INFINITY, high, step=step)
    if _AT_LEAST.search(f"{before} {after}") or _ABOVE.search(after) or after.endswith(("-", "~")):
        return Bin(low, INFINITY, includes_low=not re.search("超|초과", after), step=step)
    return Bin(low, high, step=step)


def _range(
    before: str, low: Decimal, between: str, high: Decimal, after: str, money: bool
) -> Bin | None:
    if _NO_RANGE.search(between) and not re.search(r"[-~]", between):
        return None
    if len(between) > 30 or between.strip() == "." or '"' in between:
        return None
    low_scale, high_scale = _scale(between, money), _scale(after, money)
    high = high.scaleb(high_scale)
    if low_scale and not between.strip(" 千万萬億亿천만억"):
        return None  # 1万5000 is one number
    if low_scale or low.scaleb(high_scale) < high:
        low = low.scaleb(low_scale or high_scale)
    if between.endswith("-") and re.search(r"[-~<≤]|\.\.|\w ", between[:-1]) and low < 0:
        high = -high
        low, high = min(low, high), max(low, high)
    if low > high or (low == high and between.strip() not in ("-", "~", "to")):
        return None
    if re.match(r"[代대]", after):
        high += 9
    signs = re.findall(r"<=|≤|<", between)
    open_low = bool(_ABOVE.search(before)) and not _AT_LEAST.search(before)
    if len(signs) == 2:
        open_low, open_high = signs[0] == "<", signs[1] == "<"
    else:
        open_low |= bool(re.search(r"超|초과|-\||⊣", between))
        open_high = bool(_BELOW.search(between) or re.search(r"\|-|⊢|├", between))
        open_high |= bool(re.search("未満|未滿|미만", after))
    return Bin(low, high, not open_low, not open_high, step_of(low, high))
