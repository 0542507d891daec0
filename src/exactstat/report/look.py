"""What a user has changed about one plot. A document keeps it."""

from dataclasses import dataclass

USUAL_FONT_SIZE = 9
FONT_SIZES = range(6, 19)


@dataclass(frozen=True)
class Look:
    """Empty text leaves the plot's own."""

    title: str = ""
    x_label: str = ""
    y_label: str = ""
    font_size: int = USUAL_FONT_SIZE
    hidden: tuple[str, ...] = ()  # keys of `Chart.curves`
