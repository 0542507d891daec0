"""Numbers and users' text as Python and R source that means exactly them and nothing else."""

import math
import textwrap
from collections.abc import Iterable, Sequence
from decimal import Decimal

_WIDTH = 96
# R's console cuts lines at 4096 bytes, and one character's escape can take ten.
_MOST_R_CHARACTERS = 300
_MOST_R_ITEMS = 100


def python_number(value: float) -> str:
    value = float(value)
    if not math.isfinite(value):
        return f'float("{value}")'
    return repr(value) if repr(value) == "-0.0" else repr(value).removesuffix(".0")


def r_number(value: float) -> str:
    """In decimal where R is sure to read that back exactly, and otherwise in hexadecimal."""
    value = float(value)
    if math.isinf(value):
        return "Inf" if value > 0 else "-Inf"
    text = repr(value).removesuffix(".0")
    written = Decimal(text)
    exponent = int(written.as_tuple().exponent)
    # R scales the digits by a power of ten, so both must be exact. It then rounds twice, first
    # to a long double, which can go wrong just beside the midpoint of two doubles.
    exact_parts = abs(written.scaleb(-exponent)) < 2**53 and abs(exponent) <= 22
    if exact_parts and abs(float(written - Decimal(value))) <= 0.499 * math.ulp(value):
        return text
    if abs(value) < 2.0**-900:  # here R's own scaling of hexadecimal digits underflows
        return f"{(value * 2.0**200).hex()} / 2^200"
    return value.hex()


def r_string(text: str) -> str:
    """In ASCII, so that it reads the same in every locale."""
    starts = range(0, len(text) or 1, _MOST_R_CHARACTERS)
    pieces = [
        '"' + "".join(map(_r_character, text[start : start + _MOST_R_CHARACTERS])) + '"'
        for start in starts
    ]
    return pieces[0] if len(pieces) == 1 else "paste0(" + ",\n  ".join(pieces) + ")"


def _r_character(character: str) -> str:
    code = ord(character)
    if character in '"\\':
        return "\\" + character
    if 32 <= code < 127:
        return character
    # An R string can hold neither NUL nor half of a surrogate pair.
    if code == 0 or 0xD800 <= code <= 0xDFFF:
        code = 0xFFFD
    return f"\\u{code:04x}" if code <= 0xFFFF else f"\\U{code:08x}"


def comment(text: str, *, ascii_only: bool = False) -> str:
    """Comment lines for either language. Nothing in `text` can end them."""
    escaped = "".join(
        each if each.isprintable() and (each.isascii() or not ascii_only) else ascii(each)[1:-1]
        for each in text
    )
    return "\n".join("# " + line for line in textwrap.wrap(escaped, _WIDTH))


def bracketed(opening: str, items: Iterable[str], closing: str, indent: str = "") -> str:
    """The items between commas, on one line if they are few and otherwise in a filled block."""
    lines = [""]
    for item in items:
        if lines[-1] and len(indent) + len(lines[-1]) + len(item) > _WIDTH - 2:
            lines.append("")
        lines[-1] += item + ", "
    if len(lines) == 1 and len(indent) + len(lines[0]) < _WIDTH - 24:
        return opening + lines[0][:-2] + closing
    block = "\n".join(f"{indent}    {line[:-1]}" for line in lines)
    return f"{opening}\n{block[:-1]}\n{indent}{closing}"


def python_list(values: Iterable[float], indent: str = "") -> str:
    return bracketed("[", map(python_number, values), "]", indent)


def r_vector(values: Iterable[float]) -> str:
    return bracketed("c(", map(r_number, values), ")")


def r_assignment(target: str, items: Sequence[str]) -> str:
    """Statements that fill a vector. R parses a statement afresh at each line, so each is short."""
    statements = []
    for start in range(0, len(items) or 1, _MOST_R_ITEMS):
        part = items[start : start + _MOST_R_ITEMS]
        place = f"[{start + 1}:{start + len(part)}]" if start else ""
        statements.append(f"{target}{place} <- {bracketed('c(', part, ')')}")
    return "\n".join(statements)
