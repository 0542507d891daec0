"""What the pages on strata share: tables tested one by one, and whether the strata agree."""

import math
from dataclasses import dataclass
from typing import Any

from exactstat.counts.homogeneity import HomogeneityTest
from exactstat.interval import Interval
from exactstat.report.cells import Cell, Pieces, PValue

HOMOGENEITY_COLUMNS = {
    "statistic": "Chi-squared",
    "degrees_of_freedom": "Degrees of freedom",
    "pvalue": "p-value",
}
HOMOGENEITY_TERMS = {
    "homogeneity": "Whether the strata share one ratio, as the common one assumes. A large p-value "
    "does not show that they do, since this test often misses real differences.",
    "statistic": "How far the strata's counts are from those that one common ratio predicts.",
    "degrees_of_freedom": "One fewer than the strata that bear on the ratio.",
    "homogeneity.pvalue": "About the chance, if the strata share one ratio, of their differing at "
    "least this much.",
}
# An estimate is found to within this, so one that is closer to 1 is on neither side.
_ROUNDING = 1e-9


@dataclass(frozen=True)
class Estimated:
    estimate: float
    interval: Interval
    log_pvalue: float | None  # None without a null value

    def values(self) -> dict[str, Any]:
        values: dict[str, Any] = {"estimate": self.estimate, "interval": self.interval}
        if self.log_pvalue is not None:
            values |= {"pvalue": PValue(self.log_pvalue), "log_pvalue": self.log_pvalue}
        return values

    def cells(self) -> tuple[Cell, ...]:
        shown = self.estimate, Pieces(()) if math.isnan(self.interval.low) else self.interval
        return shown if self.log_pvalue is None else (*shown, PValue(self.log_pvalue))


def are_opposite(*ratios: float) -> bool:
    return any(x < 1 - _ROUNDING for x in ratios) and any(x > 1 + _ROUNDING for x in ratios)


def homogeneity_values(test: HomogeneityTest) -> dict[str, Any]:
    return {
        "statistic": test.statistic,
        "degrees_of_freedom": test.degrees_of_freedom,
        "pvalue": math.nan if math.isnan(test.pvalue) else PValue(test.log_pvalue),
        "log_pvalue": test.log_pvalue,
        "sparse": test.sparse,
    }


def homogeneity_cells(test: HomogeneityTest) -> tuple[Cell, ...]:
    return test.statistic, test.degrees_of_freedom, PValue(test.log_pvalue)
