"""Every analysis, in the order of the window's list, and the worked examples."""

import numpy as np

from exactstat.analyses.batch import BatchRequest
from exactstat.analyses.compare import CompareRequest
from exactstat.analyses.error_rates import ErrorRatesRequest
from exactstat.analyses.plan import PlanRequest
from exactstat.analyses.proportion import ProportionRequest
from exactstat.analyses.quantile import FrequencyRequest, HistogramRequest, QuantileRequest
from exactstat.analyses.rate import RateRequest
from exactstat.analyses.rate_ratio import RateRatioRequest
from exactstat.analyses.request import Request
from exactstat.analyses.sign import SignRequest
from exactstat.analyses.two_by_two import FisherRequest, McNemarRequest
from exactstat.quantiles.data import Group, Histogram

_KINDS: tuple[type[Request], ...] = (
    ProportionRequest,
    RateRequest,
    RateRatioRequest,
    FisherRequest,
    McNemarRequest,
    QuantileRequest,
    FrequencyRequest,
    HistogramRequest,
    SignRequest,
    BatchRequest,
    CompareRequest,
    PlanRequest,
    ErrorRatesRequest,
)
ANALYSES = {kind.key: kind for kind in _KINDS}

_DAYS = np.arange(0.5, 15)
_INCUBATION = (
    Group("Alpha", Histogram(_DAYS, [184, 177, 231, 183, 131, 64, 71, 19, 32, 13, 6, 4, 1, 2])),
    Group("Omicron", Histogram(_DAYS, [19, 28, 31, 16, 11, 5, 2, 1, 0, 0, 0, 0, 0, 0])),
)
_NIID_CREDIT = (
    "Days from exposure to onset of SARS-CoV-2. Source: an interim report of Japan's National "
    "Institute of Infectious Diseases (NIID); counts read off its chart by Gen Kuroki. NIID's own "
    "gamma fit gives medians of 3.4 (3.3, 3.6) for Alpha and 2.9 (2.5, 3.2) for Omicron."
)
EXAMPLES: dict[str, Request] = {
    "5 of 10 against 20%": ProportionRequest(),
    "NIID Alpha and Omicron": HistogramRequest(_INCUBATION, value=3, source=_NIID_CREDIT),
    "NIID 95% point and fits": HistogramRequest(
        _INCUBATION, q=0.95, fit=True, likelihood="midpoint", source=_NIID_CREDIT
    ),
    "A confidence set with a gap": FisherRequest(7, 255, 30, 464),
    "A p-value too small for a float": FisherRequest(781, 23171, 4963, 2455001),
}
