"""One number as people write it."""

import math
import re
from functools import lru_cache
from typing import NamedTuple

from exactstat.errors import InputError
from exactstat.reading.messages import AmbiguousInput, quote
from exactstat.reading.syntax import words
from exactstat.reading.syntax.words import plain

_CURRENCY = r"(?:[A-Za-z]{0,2}\$|[€£¥₹₩₽₺₪฿]|USD|EUR|GBP|CHF|JPY)"
RATIO = re.compile(r" *(\d+) ?/ ?(\d+) *(?:\([\d.,]+ ?%?\))?")
# A count with its percentage or a footnote mark: 25 (12.5%), 25*, 25 [p].
ANNOTATED = re.compile(r"(\d[\d.,' ]*?) ?(?:\( ?<?[\d.,]+ ?%?\)|[*†‡¹²³⁴]+|[(\[][a-z][)\]])")
SIDES = {"<": -1, "<=": -1, "≤": -1, ">": 1, ">=": 1, "≥": 1}
DURATION = ":"  # the unit of 04:05, which is read as 245
TOO_LARGE = "{cell} is too large: the limit is 1.8e308"
_DURATION = re.compile(
    r"(?:(\d{1,6}) days?,? (?=\d+:\d+:))?(\d{1,4}(?::[0-5]\d){1,2})(?:[.,](\d+))?"
)
_BOUND = re.compile(
    r"(?P<word>[^<>≤≥(]*?) ?\(?(?P<sign>[<>]=?|[≤≥]|(?<=\w\()|(?<=\w \())"
    r" ?(?P<limit>.*?)\)?(?: U|\*)?"
)
_UNDETECTED = words.Words(words.UNDETECTED, words.MAYBE_UNDETECTED)
_LONGEST = 400
_NUMERAL = re.compile(
    rf"(?P<sign>[-+]?) ?(?:(?P<before>{_CURRENCY}) ?(?P<late_sign>-?))?"
    r"(?P<digits>[.,]?\d(?:[\d.,' ]*\d)?\.?)(?P<exponent>[eE][-+]?\d{1,4})?"
    rf" ?(?:(?P<percent>%)|(?P<after>{_CURRENCY})|(?P<unit>(?:°|[^\W\d_])[^\d,;+<>~-]{{0,11}}))?"
)


def _grouped(separators: str, mark: str) -> re.Pattern[str]:
    groups = rf"(?!0)\d{{1,3}}([{separators}])\d{{3}}(?:\1\d{{3}})*"
    lakhs = r"|(?!0)\d\d?(?:,\d\d)+,\d{3}" if "," in separators else ""
    return re.compile(rf"(?:\d*|{groups}{lakhs})(?:[{mark}](?:\d*|(?:\d{{3}} )+\d{{1,3}}))?")


_FORMS = {"point": _grouped(",' ", "."), "comma": _grouped(".' ", ",")}
TO_PLAIN = {"point": str.maketrans("", "", ",' "), "comma": str.maketrans(",", ".", ".' ")}


def marks_of(digits: str) -> tuple[str, ...]:
    """The decimal marks under which digits and separators make a number."""
    return tuple(mark for mark, form in _FORMS.items() if form.fullmatch(digits))


def depends_on_mark(digits: str) -> bool:
    return "." in digits or "," in digits


class Numeral(NamedTuple):
    """A written number whose decimal mark may be still unsettled."""

    negative: bool
    digits: str
    exponent: int
    marks: tuple[str, ...]
    currency: str
    unit: str  # "%", DURATION, a word such as "kg", or ""

    @property
    def is_plain(self) -> bool:
        return self.unit in ("", "%")

    @property
    def ambiguous(self) -> bool:
        return len(self.marks) == 2 and depends_on_mark(self.digits)

    def value(self, mark: str) -> float:
        exponent = self.exponent - 2 * (self.unit == "%")
        number = float(f"{self.digits.translate(TO_PLAIN[mark])}e{exponent}")
        return -number if self.negative else number

    def decimals(self, mark: str) -> int:
        """The power of ten to divide the digits by, where there is no exponent."""
        return len(self.digits.translate(TO_PLAIN[mark]).partition(".")[2]) + 2 * (self.unit == "%")


@lru_cache(4096)
def scan(text: str) -> Numeral | None:
    if len(text) > _LONGEST:
        return None
    # Spreadsheets write '12 and ="12" to keep a number as text.
    text = re.sub(r"""^'|^="(.*)"$""", r"\1", plain(text))
    match = _NUMERAL.fullmatch(text)
    if not match:
        return _duration(text)
    digits = match["digits"]
    marks = marks_of(digits)
    if not marks or (match["sign"] and match["late_sign"]):
        return None
    if match["exponent"] and len(marks) == 2 and depends_on_mark(digits):
        marks = ("comma",) if "," in digits else ("point",)
    power, unit = _scaled(match["percent"] or match["unit"] or "")
    return Numeral(
        negative="-" in (match["sign"], match["late_sign"]),
        digits=digits,
        exponent=int((match["exponent"] or "e0")[1:]) + power,
        marks=marks,
        currency=match["before"] or match["after"] or "",
        unit=unit,
    )


def _scaled(unit: str) -> tuple[int, str]:
    """The power of ten that a unit starts with, as k and 万円 do, and the rest of the unit."""
    if unit in ("", "%"):  # the patterns below are slow to compile
        return 0, unit
    for power, names in words.POWERS.items():
        if match := names.pattern.match(unit):
            return power, unit[match.end() :].strip()
    return 0, unit


def _duration(text: str) -> Numeral | None:
    if not (match := _DURATION.fullmatch(text)):
        return None
    days, clock, decimals = match.groups("")
    whole = sum(int(part) * 60**i for i, part in enumerate(reversed(clock.split(":"))))
    whole += int(days or 0) * 24 * 60**2
    return Numeral(False, f"{whole}{decimals}", -len(decimals), tuple(_FORMS), "", DURATION)


def bound(text: str) -> tuple[int, str] | None:
    """The side, −1 for below, and the limit of <0.5, ND<5 or >50. That of <LOD or BDL is "".

    >>> bound("ND (<0,5)"), bound(">ULOQ")
    ((-1, '0,5'), (1, ''))
    """
    if words.UNDETECTED.fills(text):
        return -1, ""
    match = _BOUND.fullmatch(plain(text[:_LONGEST]))
    if not match or (match["word"] and not _UNDETECTED.fills(match["word"])):
        return None
    limit = re.sub(rf"(?i)^{words.DETECTION_LIMIT.pattern.pattern}[ (=:]*", "", match["limit"])
    return (
        (SIDES[match["sign"] or "<"], limit)
        if scan(limit) or match["limit"] != limit == ""
        else None
    )


def core_of(text: str, whole: bool, ranked: bool) -> tuple[int, str]:
    """A cell's side of its limit, and the number alone: 25 of "25 (12%)", and 5 of "<5"."""
    if whole and (match := ANNOTATED.fullmatch(plain(text))):
        return 0, match[1]
    if ranked and (found := bound(text)):
        return found[0], found[1] or str(found[0] * math.inf)
    return 0, text


def is_number(text: str) -> bool:
    numeral = scan(text)
    return numeral is not None and numeral.is_plain


def mark_question(
    text: str, *, place: str = "", advice: str | None = None, index: tuple[int, ...] = ()
) -> AmbiguousInput:
    """The question to ask about a number such as 1,234."""
    numeral = scan(text)
    assert numeral is not None
    answers = {mark: f"{numeral.value(mark):.15g}" for mark in ("point", "comma")}
    question = f"Does {quote(text)}{place} mean {answers['point']} or {answers['comma']}?"
    labels = {mark: f"{value}: decimals follow a {mark}" for mark, value in answers.items()}
    return AmbiguousInput(question, "decimal_mark", labels, advice=advice, index=index)


def parse_number(text: str) -> float:
    """One typed number: 0.2, 0,2, 20%, 1/3, 1e9, 1 000 000 or 1,234,567.

    >>> parse_number("20%"), parse_number("1 000,5")
    (0.2, 1000.5)
    """
    top, slash, bottom = plain(text).partition("/")
    number = _typed(top, text)
    if slash:
        divisor = _typed(bottom, text)
        if divisor == 0:
            raise InputError(f"{quote(text)} divides by 0")
        number /= divisor
    if not math.isfinite(number):
        raise InputError(TOO_LARGE.format(cell=quote(text)))
    return number


def _typed(part: str, text: str) -> float:
    numeral = scan(part)
    if numeral is None or not numeral.is_plain:
        raise InputError(f"{quote(text)} is not a number" if text.strip() else "enter a number")
    if numeral.ambiguous and "," in numeral.digits:
        whole, decimal = (numeral.digits.replace(",", mark) for mark in ("", "."))
        raise mark_question(part, advice=f"Write {whole} or {decimal}")
    number = numeral.value(numeral.marks[0])
    if math.isinf(number):
        raise InputError(TOO_LARGE.format(cell=quote(text)))
    return number
