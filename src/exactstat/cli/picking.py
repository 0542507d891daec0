"""The options with which a command picks the columns of a line list."""

import re
from collections.abc import Mapping
from typing import Any

import click

from exactstat.analyses.request import Request
from exactstat.analyses.roles import Role, RoleError, Roles, Source
from exactstat.errors import InputError
from exactstat.reading.line_lists import Records
from exactstat.reading.syntax.numerals import parse_number
from exactstat.records.picks import Pick
from exactstat.records.variables import Variable
from exactstat.records.words import folded, named

_SIGN = re.compile(r"[<>!]=|[=<>≤≥]")
_RELATIONS = {">=": "≥", "<=": "≤"}
SYNTAX = (
    "A COLUMN is a heading or a number. A yes/no column needs no more. For others, name the levels "
    "that come first, as in arm=A or arm=A,B or arm!=placebo, or cut a number, as in 'age>=65'."
)


def role_parameters(roles: Roles) -> list[click.Parameter]:
    return [
        click.Option(
            [f"--{role.key}", f"role_{role.key}"],
            multiple=True,
            required=not (role.optional or role.otherwise),
            metavar="COLUMN[=LEVEL]" if role.sides else "COLUMN",
            help=f"{role.help} Repeat it for more." if role.several else role.help,
        )
        for role in roles
    ]


def picked_request(
    kind: type[Request],
    name: str,
    records: Records,
    given: Mapping[str, Any],
    settings: Mapping[str, Any],
) -> Request:
    assert kind.roles
    try:
        picks = {role.key: _picks(role, given[f"role_{role.key}"], records) for role in kind.roles}
        source = Source(name, records, picks, records.notes)
        return kind.from_data(source, **settings, warnings=records.warnings)
    except RoleError as error:
        raise InputError(f"--{error.role.key}: {error}") from None


def _picks(role: Role, texts: tuple[str, ...], records: Records) -> tuple[Pick, ...]:
    try:
        if len(texts) > 1 and not role.several:
            raise InputError(f"it takes one column, but was given {named(texts)}")
        return tuple(dict.fromkeys(_pick(role, text, records) for text in texts))
    except InputError as error:
        raise RoleError(role, str(error)) from None


def _pick(role: Role, text: str, records: Records) -> Pick:
    variable, sign, value = _split(text, records)
    name = variable.name
    if not sign:
        if role.sides and not (role.takes_all or variable.is_yes_no):
            raise InputError(_advice(variable))
        return Pick(name)
    if not role.sides or (sign == "!=" and role.takes_all):
        raise InputError(f"it cannot take “{sign}{value}” after its column")
    if sign not in ("=", "!="):
        return Pick(name, cut=parse_number(value), relation=_RELATIONS.get(sign, sign))
    is_one = folded(value) in map(folded, variable.categories.labels)
    levels = (value,) if is_one else tuple(value.split(","))
    return Pick(name, levels) if sign == "=" else Pick(name, against=levels)


def _split(text: str, records: Records) -> tuple[Variable, str, str]:
    """A heading or a level may hold a sign too, so the longest heading that fits is taken."""
    signs = list(_SIGN.finditer(text))
    splits = [(text, "", ""), *((text[: m.start()], m[0], text[m.end() :]) for m in signs[::-1])]
    for heading, sign, value in splits:
        if variable := _column(heading.strip(), records):
            return variable, sign, value.strip()
    raise InputError(f"there is no column “{splits[-1][0]}”; there are {named(list(records))}")


def _column(heading: str, records: Records) -> Variable | None:
    alike = [name for name in records if folded(name) == folded(heading)]
    if heading in records or len(alike) == 1:
        return records[heading if heading in records else alike[0]]
    numbered = dict(zip(map(str, range(1, len(records) + 1)), records.values(), strict=True))
    return numbered.get(heading)


def _advice(variable: Variable) -> str:
    name, levels = variable.name, variable.categories.labels
    if not levels:
        return f"“{name}” is empty"
    template = "“{0}” is not a yes/no column, so name a level, as in “{0}={1}”; it has {2}"
    if variable.kind == "number" and len(levels) > 2:
        template = "“{0}” is not a yes/no column, so name a level or cut it, as in “{0}>={1}”"
    return template.format(name, levels[len(levels) // 2], named(levels))
