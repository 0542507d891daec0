"""Text in figures, which is always literal."""

from typing import Any

from exactstat.plots.fonts import families_for


def literal(text: str, colour: str, size: float) -> dict[str, Any]:
    """Text properties under which `$5-$10` is not mathematics and every letter has a font."""
    return {
        "parse_math": False,
        "usetex": False,
        "fontfamily": families_for(text),
        "color": colour,
        "fontsize": size,
    }


def shortened(text: str, letters: int) -> str:
    line = " ".join(text.split())
    return line if len(line) <= letters else line[: max(letters - 1, 1)] + "…"
