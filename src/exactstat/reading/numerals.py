"""One number as people write it."""

import math
import re
from dataclasses import dataclass

from exactstat.errors import InputError
from exactstat.reading.messages import AmbiguousInput, quote
from exactstat.reading.words import plain

CURRENCY = r"(?:[A-Za-z]{0,2}\$|[€£¥₹₩₽₺₪฿]|USD|EUR|GBP|CHF|JPY)"
RATIO = re.compile(r" *(\d+) ?/ ?(\d+) *")
_SCALES = {"k": 3, "千": 3, "万": 4, "million": 6, "億": 8, "亿": 8, "bn": 9}
_SCALE = re.compile(r"((?:k|million|bn)$|[千万億亿](?![万米克]))")
_LONGEST = 400
_NUMERAL = re.compile(
    rf"(?P<sign>[-+]?) ?(?:(?P<before>{CURRENCY}) ?(?P<late_sign>-?))?"
    r"(?P<digits>[.,]?\d(?:[\d.,' ]*\d)?\.?)(?P<exponent>[eE][-+]?\d{1,4})?"
    rf" ?(?:(?P<percent>%)|(?P<after>{CURRENCY})|(?P<unit>(?:°|[^\W\d_])[^\d,;+<>~-]{{0,11}}))?"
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


@dataclass(frozen=True)
class Numeral:
    """A written number whose decimal mark may be still unsettled."""

    negative: bool
    digits: str
    exponent: int
    marks: tuple[str, ...]
    currency: str
    unit: str  # "%", a word such as "kg", or ""

    @property
    def ambiguous(self) -> bool:
        return len(self.marks) == 2 and depends_on_mark(self.digits)

    def value(self, mark: str) -> float:
        exponent = self.exponent - 2 * (self.unit == "%")
        number = float(f"{self.digits.translate(TO_PLAIN[mark])}e{exponent}")
        return -number if self.negative else number


def scan(text: str) -> Numeral | None:
    if len(text) > _LONGEST:
        return None
    text = plain(text)
    # Spreadsheets write '12 and ="12" to keep a number as text.
    text = text[2:-1] if text.startswith('="') and text.endswith('"') else text.removeprefix("'")
    match = _NUMERAL.fullmatch(text)
    if not match or (match["sign"] and match["late_sign"]):
        return None
    marks = marks_of(match["digits"])
    if not marks:
        return None
    if match["exponent"] and len(marks) == 2 and depends_on_mark(match["digits"]):
        marks = ("comma",) if "," in match["digits"] else ("point",)
    unit = match["percent"] or match["unit"] or ""
    scale = _SCALE.match(unit)
    exponent = int(match["exponent"][1:]) if match["exponent"] else 0
    return Numeral(
        negative="-" in (match["sign"], match["late_sign"]),
        digits=match["digits"],
        exponent=exponent + (_SCALES[scale[1]] if scale else 0),
        marks=marks,
        currency=match["before"] or match["after"] or "",
        unit=unit[scale.end() :] if scale else unit,
    )


def same_unit(one: str, other: str) -> bool:
    """Whether two units differ at most as "child" and "children" do."""
    short, long = sorted((one, other), key=len)
    return short == long or (len(short) > 2 and long.startswith(short))


def is_number(text: str) -> bool:
    numeral = scan(text)
    return numeral is not None and numeral.unit in ("", "%")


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
        raise InputError(f"{quote(text)} is too large: the limit is 1.8e308")
    return number


def _typed(part: str, text: str) -> float:
    numeral = scan(part)
    if numeral is None or numeral.unit not in ("", "%"):
        raise InputError(f"{quote(text)} is not a number" if text.strip() else "enter a number")
    if numeral.ambiguous and "," in numeral.digits:
        whole, decimal = (numeral.digits.replace(",", mark) for mark in ("", "."))
        raise mark_question(part, advice=f"Write {whole} or {decimal}")
    number = numeral.value(numeral.marks[0])
    if math.isinf(number):
        raise InputError(f"{quote(text)} is too large: the limit is 1.8e308")
    return number
