"""One colour for each method, in every table and plot.

The hues are Okabe and Ito's, which colour-blind readers can tell apart.
"""

from typing import NamedTuple

_BLUE, _ORANGE, _GREEN, _PINK = "#0072b2", "#e69f00", "#009e73", "#cc79a7"
_SKY, _VERMILION = "#56b4e9", "#d55e00"
METHOD_COLOURS = {
    "umpu": _VERMILION,
    "sterne": _BLUE,
    "central": _ORANGE,
    "blaker": _GREEN,
    "midp": _PINK,
    "normal": _SKY,
    "binomial": _BLUE,
    "bootstrap": _ORANGE,
    "interpolated": _GREEN,
    "bin-edges": _GREEN,
    "gamma": _VERMILION,
    "lognormal": _PINK,
    "weibull": _SKY,
}


class Theme(NamedTuple):
    background: str
    ink: str
    data: str
    guide: str

    def colour(self, key: str) -> str:
        roles = {"data": self.data, "guide": self.guide, "accent": self.ink}
        return roles.get(key) or METHOD_COLOURS[key]


LIGHT = Theme("#ffffff", "#202020", "#9aa3ad", "#5f6670")
DARK = Theme("#202225", "#e8e8e8", "#78818c", "#b4bac2")
