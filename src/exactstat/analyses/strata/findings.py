"""The common ratio, the crude one, each stratum's, and whether the strata agree."""

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from exactstat.analyses.request import blaming
from exactstat.analyses.shared.count_findings import CountFindings, Wording
from exactstat.analyses.shared.sentences import is_rejected
from exactstat.analyses.shared.stratified import Estimated, homogeneity_values
from exactstat.checks import Floats
from exactstat.counts.result import CountTest
from exactstat.interval import Interval
from exactstat.progress import Progress
from exactstat.report.model import LazyRows

if TYPE_CHECKING:
    from exactstat.analyses.strata.request import StrataRequest

_CHUNK = 2000


class StrataFindings:
    def __init__(self, request: "StrataRequest", progress: Progress) -> None:
        design, numbers = request.design, request.data.numbers
        self._request, self.names, self.numbers = request, request.data.names, numbers
        # Without a null value nothing is tested, and the limits do not depend on this one.
        self._null = 1.0 if request.ratio is None else request.ratio
        with blaming(odds_ratio="ratio"):
            test = design.common(
                *design.split(numbers), self._null, alternative=request.alternative
            )
        progress(0.2)
        wording = Wording(
            "S",
            f"total of group 1's events, {design.given} of the strata",
            f"the common {design.measure}",
            f"common {design.measure}",
            f"a common {design.measure} of {{null}}",
            is_ratio=True,
            known_as=design.known_as,
            given=design.given,
        )
        # The methods share one table of weights, which is most of the work.
        rerun = partial(test._rerun, test.x, alternative=test.alternative)
        self.common = CountFindings(
            rerun,
            wording,
            request.level,
            request.method,
            request.seed,
            is_tested=request.ratio is not None,
        )
        self.homogeneity = design.homogeneity(*design.split(numbers))
        self.strata_differ = is_rejected(self.homogeneity.log_pvalue, request.level)
        self.crude = self._row(self._results(numbers.sum(axis=0, keepdims=True))[0])
        chunks = []
        for start in range(0, len(numbers), _CHUNK):
            progress(0.5 + start / len(numbers) / 2)
            chunks.append(self._results(numbers[start : start + _CHUNK]))
        self.results = np.concatenate(chunks)

    def rows(self, part: slice) -> Iterator[tuple[str, list[float], Estimated]]:
        """Each stratum's name, numbers and result."""
        found = map(self._row, self.results[part])
        return zip(self.names[part], self.numbers[part].tolist(), found, strict=True)

    def information(self) -> Floats:
        """The variance of each stratum's count at the common ratio, which is its weight in it."""
        estimate = self.common.test.estimate
        ratio = estimate if 0 < estimate < np.inf else 1
        return np.asarray(self._test(self.numbers).distribution_at(ratio).variance)

    def values(self) -> dict[str, Any]:
        def records(part: slice) -> list[dict[str, Any]]:
            return [{"name": name, **found.values()} for name, _, found in self.rows(part)]

        return {
            **self.common.values(),
            "design": self._request.design.key,
            "crude": self.crude.values(),
            "homogeneity": homogeneity_values(self.homogeneity),
            "strata": LazyRows(len(self.names), records),
        }

    def _test(self, numbers: Floats) -> CountTest:
        request = self._request
        how = {"method": request.method, "alternative": request.alternative}
        return request.design.each(*request.design.split(numbers), self._null, **how)

    def _results(self, numbers: Floats) -> Floats:
        """The estimate, both limits and the log p-value, for each row."""
        test = self._test(numbers)
        limits = test.confidence_interval(self._request.level)
        return np.stack([test.estimate, *limits, test.log_pvalue], axis=-1)

    def _row(self, results: Floats) -> Estimated:
        estimate, low, high, log_pvalue = results.tolist()
        tested = log_pvalue if self.common.is_tested else None
        return Estimated(estimate, Interval(low, high), tested)
