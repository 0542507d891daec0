"""Settings as people type them, in a form or on the command line."""

import re
from dataclasses import replace
from typing import Any

from exactstat.analyses.settings import Setting
from exactstat.checks import one_of, show
from exactstat.errors import InputError
from exactstat.reading.syntax.numerals import parse_number
from exactstat.report.style import Style


def parse_setting(name: str, described: Setting, text: str) -> Any:
    if described.kind == "text":
        return text
    if described.kind == "choice":
        return one_of(text, name, described.choices)
    if described.kind == "flag":
        return one_of(text, name, ("yes", "no")) == "yes"
    if not text.strip():
        if described.optional:
            return None
        raise InputError.about(name, "{name} is empty; type a number")
    if described.repeats and (texts := _several(text))[1:]:
        return tuple(parse_setting(name, replace(described, repeats=False), each) for each in texts)
    if re.search(r"[\t\r\n]", text.strip()):
        raise InputError.about(
            name, "{name} holds several cells that do not fit the fields; leave out any totals"
        )
    try:
        number = parse_number(text)
    except InputError as error:
        raise InputError.about(name, "{name}: {cause}", cause=error.message) from None
    if described.kind not in ("count", "seed"):
        return number
    if not (number >= 0 and number.is_integer()):
        raise InputError.about(
            name, "{name} must be a whole number from 0, got {got}", got=show(number)
        )
    return int(number)


def _several(text: str) -> list[str]:
    """The numbers of a list. A comma parts them only where it cannot be a decimal mark."""
    parts = re.split(r"\s*;\s*|,\s+|(?<=[\d%])\s+(?=[-−.\d])", text.strip())
    return [
        number
        for part in parts
        for number in (part.split(",") if max(map(part.count, ".,")) > 1 else [part])
    ]


def setting_text(described: Setting, value: Any) -> str:
    """The text that `parse_setting` reads back as `value`."""
    if value is None:
        return ""
    if described.kind == "choice":
        return str(value)
    if isinstance(value, tuple | list):
        return "; ".join(map(show, value))
    if described.kind in ("number", "count", "seed"):
        return show(value)
    return Style().text(described.cell(value))
