"""Where ticks go and how they read."""

from typing import Any

from matplotlib.ticker import FixedLocator, FuncFormatter, MaxNLocator, ScalarFormatter


class OwnTicks(MaxNLocator):
    """The panel's own ticks until the view is zoomed, and even ones after that."""

    def __init__(self, ticks: tuple[float, ...], limits: tuple[float, float], whole: bool) -> None:
        super().__init__("auto", steps=[1, 2, 5, 10], integer=whole, min_n_ticks=2 if whole else 3)
        self._fixed, self._limits = FixedLocator(ticks) if ticks else None, limits

    def tick_values(self, vmin: float, vmax: float) -> Any:
        if self._fixed and (vmin, vmax) == self._limits:
            return self._fixed.tick_values(vmin, vmax)
        return super().tick_values(vmin, vmax)


def even_ticks(whole: bool) -> MaxNLocator:
    return MaxNLocator(6, steps=[1, 2, 5, 10], integer=whole, min_n_ticks=1 if whole else 3)


class Numbers(ScalarFormatter):
    """Each tick in full, with no offset in the corner to add to it."""

    def __init__(self, smallest: int, largest: int, decimal_mark: str) -> None:
        super().__init__(useOffset=False)
        self.set_powerlimits((smallest, largest))
        self._mark = decimal_mark

    def __call__(self, x: float, pos: int | None = None) -> str:
        return super().__call__(x, pos).replace(".", self._mark)


def plain_numbers(decimal_mark: str) -> FuncFormatter:
    return FuncFormatter(lambda value, _: f"{value:g}".replace(".", decimal_mark))
