"""A comparison of counts, whose `less` is the `greater` of the groups exchanged."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from exactstat.checks import Floats
from exactstat.contrasts.inversion import OneSidedTest
from exactstat.contrasts.result import GREATER, Contrast
from exactstat.contrasts.scales import Cells, Scale
from exactstat.progress import Progress


class Mirrored(Contrast):
    def __init__(self, scale: Scale, test: OneSidedTest, cells: Cells) -> None:
        self.scale, self.test, self.cells, self.bounds = scale, test, cells, scale.bounds
        with np.errstate(all="ignore"):
            self.estimate = test.estimate(scale, cells)

    def exchanged(self) -> Cells:
        a, b, c, d = self.cells
        return c, d, a, b

    def check(self, theta: ArrayLike, name: str) -> Floats:
        return self.scale.check(theta, name)

    def log_tail(self, theta: Floats, side: int, progress: Progress) -> Any:
        if side == GREATER:
            return self.test.log_pvalue(self.scale, self.cells, theta, progress)
        return self.test.log_pvalue(self.scale, self.exchanged(), self._mirror(theta), progress)

    def limit(self, alpha: float, side: int, progress: Progress) -> Any:
        if side == GREATER:
            return self.test.limit(self.scale, self.cells, alpha, progress)
        return self._mirror(self.test.limit(self.scale, self.exchanged(), alpha, progress))

    def _mirror(self, theta: Floats) -> Floats:
        with np.errstate(divide="ignore"):
            return self.scale.mirror(np.asarray(theta)[()])
