"""Fonts for users' labels, in any script for which the system has one."""

from contextlib import suppress
from functools import cache
from pathlib import Path

from matplotlib import font_manager
from matplotlib.ft2font import FT2Font

from exactstat.report.charts import Chart

_DEFAULT = "DejaVu Sans"
_fallbacks: dict[str, FT2Font] = {}


def families_for(text: str) -> list[str]:
    """The default font, and after it any that are needed for the other letters of `text`."""
    found = (_family_with(letter) for letter in dict.fromkeys(text) if not letter.isascii())
    return list(dict.fromkeys([_DEFAULT, *filter(None, found)]))


def find_fonts(chart: Chart) -> None:
    """Ahead of drawing, since the first search of the system's fonts can take seconds."""
    texts = [chart.footer, chart.look.title, chart.look.x_label, chart.look.y_label]
    for panel in chart.panels:
        texts += [panel.title, panel.x_label, panel.y_label, *(name for _, name in panel.y_names)]
        texts += [getattr(each, name, "") for each in panel.layers for name in ("label", "text")]
    families_for("".join(texts))


@cache
def _family_with(letter: str) -> str | None:
    code = ord(letter)
    if font_manager.get_font(font_manager.findfont(_DEFAULT)).get_char_index(code):
        return None
    for family, font in _fallbacks.items():
        if font.get_char_index(code):
            return family
    for path in _system_fonts():
        # Matplotlib's own list of fonts may be older than the font, and some files are unusable.
        with suppress(OSError, RuntimeError, ValueError):
            font = FT2Font(path)
            if font.get_char_index(code) and font.scalable:
                font_manager.fontManager.addfont(path)
                _fallbacks[font.family_name] = font
                return font.family_name
    return None


@cache
def _system_fonts() -> list[str]:
    """Paths, with plain sans-serif faces first."""

    def rank(path: str) -> tuple[bool, bool, str]:
        name = Path(path).stem.lower()
        styled = any(word in name for word in ("bold", "italic", "light", "thin", "black", "last"))
        return styled, not ("sans" in name or "gothic" in name), name

    return sorted(font_manager.findSystemFonts(), key=rank)
