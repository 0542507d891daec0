"""One record for each way to bound a quantile, and for each family of fitted curves."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass

from exactstat import references
from exactstat.checks import one_of
from exactstat.errors import InputError
from exactstat.method import BLUE, GREEN, ORANGE, PINK, SKY, VERMILION, Method
from exactstat.quantiles import limits, point_likelihood, pvalues
from exactstat.quantiles.curves import Curve, Gamma, Lognormal, Weibull
from exactstat.quantiles.forms import Prepared, Ranking
from exactstat.quantiles.histograms import CumulatedHistogram
from exactstat.quantiles.point_likelihood import Logs
from exactstat.quantiles.prepared import AnyForm
from exactstat.quantiles.samples import Sample
from exactstat.quantiles.tilts import TiltedBins

Forms = tuple[type[Prepared], ...]


@dataclass(frozen=True, kw_only=True, eq=False)
class QuantileMethod(Method):
    suits: Forms
    keeps_level_on: Forms = ()
    find_limits: Callable[[limits.Question, Ranking], limits.Limits] = limits.rank_limits
    read_bins: Callable[[CumulatedHistogram], TiltedBins] = TiltedBins.even
    fills_bins_evenly: bool = False  # whether its answers from a histogram rest on that
    test: pvalues.CountingTest | None = None
    melds: bool = False  # whether it compares two groups
    notes: tuple[str, ...] = ()  # said of each of its results

    def ranking(self, data: AnyForm) -> Ranking:
        if isinstance(data, Sample):
            return data
        if self.key not in data.rankings:
            data.rankings[self.key] = self.read_bins(data)
        return data.rankings[self.key]


@dataclass(frozen=True, kw_only=True, eq=False)
class Family(Method):
    curve: type[Curve]
    fit_points: Callable[[Logs], Curve]
    mean_log_density: Callable[[Logs, Curve], float]  # of log x, from sufficient statistics


BINOMIAL = QuantileMethod(
    key="binomial",
    label="Binomial",
    name="the binomial test",
    description="Limits at ranks that the binomial distribution picks. Exact for any sample; in a "
    "histogram it takes each bin as evenly filled.",
    details="The number of values below the true median is binomial, whatever the population. "
    "That picks two ranks, and the values at those ranks are the limits. Other quantiles work the "
    "same way.\n\n"
    "For a sample the coverage is at least the level, with or without ties and censored values. "
    "Too few values leave a limit unbounded: a 95% interval for a median needs six.\n\n"
    "For a histogram it allows for sampling alone, so with large counts it covers far less often "
    "than its level says. See *Bin-adjusted*.",
    references=(references.CONOVER,),
    colour=BLUE,
    exact=True,
    suits=(Sample, CumulatedHistogram),
    keeps_level_on=(Sample,),
    fills_bins_evenly=True,
    test=pvalues.BINOMIAL_TEST,
    melds=True,
)
BOOTSTRAP = QuantileMethod(
    key="bootstrap",
    label="Bootstrap",
    name="the bootstrap test",
    description="Approximate. What endless resampling would give, from a beta distribution; it "
    "can reject too often.",
    details="No random numbers are drawn. On small samples it can reject several times as often as "
    "α, most of all for a far quantile, and its interval and p-value can disagree near a limit. "
    "The **Median error rates** page shows its true type I error.",
    colour=ORANGE,
    exact=False,
    suits=(Sample, CumulatedHistogram),
    find_limits=limits.bootstrap_limits,
    fills_bins_evenly=True,
    test=pvalues.BOOTSTRAP_TEST,
    notes=(
        "The bootstrap method is approximate: it can be wrong more often than its level says, and "
        "its interval and p-value can disagree near a limit.",
    ),
)
INTERPOLATED = QuantileMethod(
    key="interpolated",
    label="Interpolated",
    name="the interpolated interval",
    description="Limits between neighbouring ranks, so that coverage is close to the level, not "
    "above it.",
    details="Ranks are whole, so the Binomial interval covers more often than asked. This one "
    "moves each limit towards the next rank (Hettmansperger and Sheather; Nyblom). It needs the "
    "values themselves, and has no p-value.",
    references=(references.NYBLOM,),
    colour=GREEN,
    exact=False,
    suits=(Sample,),
    find_limits=limits.interpolated_limits,
    notes=(
        "The interpolated interval is approximate: it assumes a smooth population, with few ties.",
    ),
)
BIN_EDGES = QuantileMethod(
    key="bin-edges",
    label="Bin edges",
    name="the bin-edges interval",
    description="Limits at the outer edges of whole bins. Keeps its level whatever the shape "
    "within bins.",
    details="The bins are those that hold the Binomial ranks. It is wide, but no other interval "
    "from a histogram has that guarantee.",
    colour=GREEN,
    exact=True,
    suits=(CumulatedHistogram,),
    keeps_level_on=(CumulatedHistogram,),
    read_bins=TiltedBins.at_edges,
    melds=True,
)
BIN_ADJUSTED = QuantileMethod(
    key="bin-adjusted",
    label="Bin-adjusted",
    name="the bin-adjusted test",
    description="The binomial limits, widened for the unknown shape within bins. Approximate; it "
    "assumes a smooth density.",
    details="A histogram does not say where values lie within a bin, and that doubt does not "
    "shrink as the counts grow. This method lets the density rise or fall across each bin by "
    "somewhat more than it does towards the neighbouring bins, and takes the widest limits that "
    "result.\n\n"
    "Its interval holds the Binomial one and lies within the Bin edges one. It can miss when "
    "values heap at one point of a bin, as rounded values do.",
    colour=VERMILION,
    exact=False,
    suits=(CumulatedHistogram,),
    read_bins=TiltedBins.adjusted,
    test=pvalues.ADJUSTED_TEST,
    melds=True,
    notes=(
        "The bin-adjusted method is approximate: it assumes a smooth density, and judges the "
        "shape within a bin from the neighbouring bins.",
    ),
)

GAMMA = Family(
    key="gamma",
    label="Gamma",
    name="the gamma fit",
    description="A skewed curve above 0, common for waiting times.",
    details="It has a shape and a scale, and the exponential curve is the one of shape 1.",
    colour=VERMILION,
    exact=False,
    curve=Gamma,
    fit_points=point_likelihood.best_gamma,
    mean_log_density=point_likelihood.gamma_density,
)
LOGNORMAL = Family(
    key="lognormal",
    label="Lognormal",
    name="the lognormal fit",
    description="A curve whose log is normal, with a long upper tail.",
    details="Its parameters are that logarithm's mean (meanlog) and standard deviation (sdlog).",
    colour=PINK,
    exact=False,
    curve=Lognormal,
    fit_points=point_likelihood.best_lognormal,
    mean_log_density=point_likelihood.lognormal_density,
)
WEIBULL = Family(
    key="weibull",
    label="Weibull",
    name="the Weibull fit",
    description="A curve above 0 whose hazard rises or falls as a power.",
    details="It has a shape and a scale. The hazard rises if the shape is above 1, and falls if "
    "it is below.",
    colour=SKY,
    exact=False,
    curve=Weibull,
    fit_points=point_likelihood.best_weibull,
    mean_log_density=point_likelihood.weibull_density,
)

QUANTILE_METHODS = {
    each.key: each for each in (BINOMIAL, BOOTSTRAP, INTERPOLATED, BIN_EDGES, BIN_ADJUSTED)
}
FIT_FAMILIES = {each.key: each for each in (GAMMA, LOGNORMAL, WEIBULL)}
TESTS = {key: each.test for key, each in QUANTILE_METHODS.items() if each.test}
MELDING_METHODS = tuple(key for key, each in QUANTILE_METHODS.items() if each.melds)
TEST_METHODS = tuple(key for key in TESTS if Sample in QUANTILE_METHODS[key].suits)


def suited(keys: Iterable[str], *data: Prepared) -> tuple[str, ...]:
    """Those of the methods that suit at least one of the data."""
    return tuple(
        key for key in keys if any(isinstance(each, QUANTILE_METHODS[key].suits) for each in data)
    )


def recommended(*data: Prepared) -> QuantileMethod:
    """The method that answers first for these data, alone or compared."""
    return BIN_ADJUSTED if suited([BIN_ADJUSTED.key], *data) else BINOMIAL


def choose_method(key: str, offered: Collection[str], *data: Prepared) -> QuantileMethod:
    allowed = suited(offered, *data)
    if isinstance(key, str) and key in offered and key not in allowed:
        template = "{name} must be one of {allowed} for {form}, got {got!r}"
        listed = ", ".join(map(repr, allowed))
        raise InputError.about("method", template, allowed=listed, form=data[0].form, got=key)
    return QUANTILE_METHODS[one_of(key, "method", allowed)]
