"""One record for each way to bound a quantile, and for each family of fitted curves."""

from exactstat.method import BLUE, GREEN, ORANGE, PINK, SKY, VERMILION, Method

_METHODS = (
    Method(
        key="binomial",
        label="Binomial",
        name="the binomial test",
        description="Limits at ranks that the binomial distribution picks. Exact for any "
        "sample; in a histogram it takes each bin as evenly filled.",
        colour=BLUE,
        exact=True,
    ),
    Method(
        key="bootstrap",
        label="Bootstrap",
        name="the bootstrap test",
        description="Approximate. What endless resampling would give, from a beta "
        "distribution; it can reject too often.",
        colour=ORANGE,
        exact=False,
    ),
    Method(
        key="interpolated",
        label="Interpolated",
        name="the interpolated interval",
        description="Limits between neighbouring ranks, so that coverage is close to the "
        "level, not above it.",
        colour=GREEN,
        exact=False,
    ),
    Method(
        key="bin-edges",
        label="Bin edges",
        name="the bin-edges interval",
        description="Limits at the outer edges of whole bins. Keeps its level whatever the "
        "shape within bins.",
        colour=GREEN,
        exact=True,
    ),
)
_CURVES = (
    Method(
        key="gamma",
        label="Gamma",
        name="the gamma fit",
        description="A skewed curve above 0, common for waiting times.",
        colour=VERMILION,
        exact=False,
    ),
    Method(
        key="lognormal",
        label="Lognormal",
        name="the lognormal fit",
        description="A curve whose log is normal, with a long upper tail.",
        colour=PINK,
        exact=False,
    ),
    Method(
        key="weibull",
        label="Weibull",
        name="the Weibull fit",
        description="A curve above 0 whose hazard rises or falls as a power.",
        colour=SKY,
        exact=False,
    ),
)
QUANTILE_METHODS = {each.key: each for each in _METHODS}
FIT_FAMILIES = {each.key: each for each in _CURVES}
