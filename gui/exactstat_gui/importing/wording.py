"""A reading in the window's words: its flags, a one-line account and its first values."""

from collections.abc import Iterable
from itertools import islice

import numpy as np

from exactstat.checks import show
from exactstat.formatting import counted
from exactstat.quantiles.data import Censored, Frequencies, Group, Histogram
from exactstat.reading.interface import CountRows, Reading
from exactstat.reading.messages import listing, quote
from exactstat.reading.options import OPTIONS
from exactstat.sheets.observations import as_text
from exactstat.text import Field, Flag, Name, as_message

_OPTIONS = {option.name: option for option in OPTIONS}
_NOUNS: dict[type, str] = {Histogram: "histogram", Frequencies: "frequency table"}
_AN_OPTION = "the import option"
_FIRST_VALUES = 4
_FIRST_GROUPS = 3


def control_of(flag: Flag) -> str:
    option = _OPTIONS[flag.option]
    value = option.choices.get(flag.value, flag.value)
    return f"{option.label}: {value}" if value else option.label


def in_window_words(text: str) -> str:
    """A reader's message, with its flags called what the import preview calls them."""

    def control(name: Name) -> Name | str:
        flag = Flag(name.name) if isinstance(name, Field) else name
        if isinstance(flag, Flag) and flag.option in _OPTIONS:
            return f"{_AN_OPTION} “{control_of(flag)}”"
        return name

    return str(as_message(text).renamed(control)).replace(f"” {_AN_OPTION} “", "” and “")


def summary_of(reading: Reading) -> str:
    groups = reading.groups
    sizes = listing(map(_size, groups), _FIRST_VALUES)
    kinds = {_NOUNS.get(type(group.data), "sample") for group in groups}
    noun = kinds.pop() if len(kinds) == 1 else "group"
    return f"{counted(len(groups), noun)} (n = {sizes})."


def first_values(account: Reading | CountRows) -> list[str]:
    if isinstance(account, CountRows):
        return [
            f"{field} from {account.sources[field]}: {listing(map(show, values), _FIRST_VALUES)}"
            for field, values in account.values.items()
        ]
    groups = islice(account.groups, _FIRST_GROUPS)
    return [f"{quote(group.name)}: {listing(_values(group), _FIRST_VALUES)}" for group in groups]


def _size(group: Group) -> int:
    return group.data.size if isinstance(group.data, np.ndarray) else group.data.n


def _values(group: Group) -> Iterable[str]:
    match data := group.data:
        case Histogram():
            bins = zip(data.counts, data.edges, data.edges[1:], strict=False)
            return ("{} in {} to {}".format(*map(show, each)) for each in bins)
        case Frequencies():
            pairs = zip(data.values, data.counts, strict=True)
            return (f"{show(value)} (×{show(count)})" for value, count in pairs)
        case Censored():
            return map(as_text, data.low, data.high)
    return map(show, np.asarray(data))
