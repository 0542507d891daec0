"""The colours of the light and the dark theme. A method has its own in both."""

from typing import Literal, NamedTuple, TypeAlias

from exactstat.method import Method

Colour: TypeAlias = Method | Literal["data", "guide", "accent"]


class Theme(NamedTuple):
    background: str
    ink: str
    data: str
    guide: str
    link: str
    caution: str

    def colour(self, colour: Colour) -> str:
        if isinstance(colour, Method):
            return colour.colour
        return {"data": self.data, "guide": self.guide, "accent": self.ink}[colour]


LIGHT = Theme("#ffffff", "#202020", "#9aa3ad", "#5f6670", "#005c91", "#d98e00")
DARK = Theme("#202225", "#e8e8e8", "#78818c", "#b4bac2", "#7cc4f0", "#e6b84d")
