"""The members of a document's JSON. One of the wrong type is a ValueError."""

import json
from typing import Any, TypeVar

T = TypeVar("T")

_KINDS: dict[type, str] = {
    dict: "an object",
    list: "a list",
    str: "text",
    int: "a whole number",
    bool: "true or false",
}


def text(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False, allow_nan=False)


def expect(value: object, kind: type[T], name: str) -> T:
    if type(value) is not kind:
        raise ValueError(f"{name} should be {_KINDS[kind]}")
    return value


def listed(value: object, kind: type[T], name: str) -> list[T]:
    members = expect(value, list, name)
    if not set(map(type, members)) <= {kind}:
        raise ValueError(f"each of {name} should be {_KINDS[kind]}")
    return members
