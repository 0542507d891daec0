"""How precise R and its packages are, and the scales on which they work."""

from typing import Any

import numpy as np

# Below this a float starts to lose digits, and R's sums of such terms lose them sooner.
SMALLEST_COMPARED = 1e-290
# The default `tol` of R's `uniroot`. It stops once the root is bracketed to within that.
UNIROOT_TOL = 2.0**-13
# exactci refines a grid to 1e-5, and then rounds to four decimals.
EXACTCI_GRID = 6e-5


def folded(odds_ratio: Any) -> Any:
    """The scale of `fisher.test`'s search: the odds ratio, or above 1, 2 less its reciprocal."""
    return np.where(odds_ratio > 1, 2 - 1 / np.fmax(odds_ratio, 1), odds_ratio)
