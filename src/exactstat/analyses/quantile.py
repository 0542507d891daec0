"""A median or another quantile of each group: samples, values with frequencies, or histograms."""

from dataclasses import dataclass, field

import numpy as np

from exactstat.analyses.parts.data_tables import data_tables
from exactstat.analyses.parts.fit_tables import fit_sentence, fit_tables
from exactstat.analyses.parts.quantile_charts import quantile_plots
from exactstat.analyses.parts.quantile_findings import (
    GroupFinding,
    group_notes,
    group_sentences,
    interval_table,
)
from exactstat.analyses.parts.sentences import low_level_caution
from exactstat.analyses.request import Request, alternative_setting, level_setting, setting
from exactstat.errors import InputError
from exactstat.progress import Progress, ignore_progress
from exactstat.quantiles import (
    TEST_METHODS,
    methods_for,
    prepare,
    quantile_interval,
    quantile_test,
    rank_fits,
)
from exactstat.quantiles.data import Frequencies, Group, Histogram
from exactstat.report.cells import joined
from exactstat.report.model import Report

# The defaults are made-up data.
_SAMPLES = (
    Group("Site A", np.array([4.1, 5.6, 3.2, 7.9, 4.8, 6.3, 5.1, 12.4, 3.9, 5.8, 4.4, 9.0])),
    Group("Site B", np.array([7.2, 9.5, 6.1, 14.8, 8.3, 7.7, 11.2, 5.4, 10.1, 8.9])),
)
_FREQUENCIES = (Group("Households", Frequencies([1, 2, 3, 4, 5, 6], [56, 69, 31, 27, 11, 6])),)
_HISTOGRAM = (
    Group("Waiting time", Histogram([0, 5, 10, 15, 20, 30, 60], [14, 38, 29, 16, 11, 4])),
)


@dataclass(frozen=True)
class QuantileRequest(Request):
    key = "sample"
    title = "Sample"
    purpose = "Medians or other quantiles of samples."

    groups: tuple[Group, ...] = field(default=_SAMPLES, repr=False)
    q: float = setting(0.5, "Quantile q", "number", "0.5 is the median; 0.95 the 95th percentile.")
    value: float | None = setting(
        None, "Null value", "number", "A value of the quantile to test.", optional=True
    )
    alternative: str = alternative_setting()
    level: float = level_setting()
    fit: bool = setting(False, "Fit curves", "flag", "Fit gamma, lognormal and Weibull curves.")
    likelihood: str = setting(
        "binned",
        "Likelihood",
        "choice",
        "How a curve is fitted to a histogram: by each bin's probability, or by its centre.",
        choices={"binned": "Binned", "midpoint": "Midpoint"},
        needs="fit",
    )
    source: str = setting("", "Source", "text", "Where the data came from; shown as a note.")

    @classmethod
    def example(cls) -> Request:
        return cls(value={"sample": 6, "frequencies": 2, "histogram": 10}[cls.key])

    def run(self, progress: Progress = ignore_progress) -> Report:
        if not self.groups:
            raise InputError("there are no data to analyse", argument="groups")
        findings = []
        for index, group in enumerate(self.groups):
            progress(index / len(self.groups))
            findings.append(self._examine(group))
        fitted = [found for found in findings if found.fits]
        return Report(
            self.title,
            self.inputs(),
            joined(
                [*low_level_caution(self.level), *group_sentences(findings), *fit_sentence(fitted)]
            ),
            (interval_table(findings), *fit_tables(fitted, self.q)),
            (
                *filter(None, [self.source]),
                *group_notes(findings),
                "Intervals include their limits.",
            ),
            quantile_plots(findings),
            {"q": self.q, "level": self.level, "results": [found.values() for found in findings]},
            data_tables(self.groups),
        )

    def _examine(self, group: Group) -> GroupFinding:
        data = prepare(group.data)
        intervals = {
            method: quantile_interval(
                data, self.q, level=self.level, method=method, alternative=self.alternative
            )
            for method in methods_for(data)
        }
        tests = {
            method: quantile_test(
                data, self.value, self.q, method=method, alternative=self.alternative
            )
            for method in TEST_METHODS
            if self.value is not None
        }
        fits = rank_fits(data, likelihood=self.likelihood) if self.fit else ()
        return GroupFinding(group, data, intervals, tests, fits)


@dataclass(frozen=True)
class FrequencyRequest(QuantileRequest):
    key = "frequencies"
    title = "Frequencies"
    purpose = "Medians or other quantiles of values with their frequencies."

    groups: tuple[Group, ...] = field(default=_FREQUENCIES, repr=False)


@dataclass(frozen=True)
class HistogramRequest(QuantileRequest):
    key = "histogram"
    title = "Histogram"
    purpose = "Medians or other quantiles of counts in bins."

    groups: tuple[Group, ...] = field(default=_HISTOGRAM, repr=False)


def request_for(groups: tuple[Group, ...]) -> type[QuantileRequest]:
    if isinstance(groups[0].data, Histogram):
        return HistogramRequest
    return FrequencyRequest if isinstance(groups[0].data, Frequencies) else QuantileRequest
