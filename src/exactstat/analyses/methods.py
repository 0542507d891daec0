"""What each method is called, and what it does in one line."""

from typing import NamedTuple


class Description(NamedTuple):
    label: str
    test: str  # its name in a sentence
    explanation: str


DESCRIPTIONS = {
    "umpu": Description(
        "UMPU",
        "the UMPU test",
        "The most powerful unbiased test. It uses all of α by deciding its two borderline counts "
        "by chance.",
    ),
    "sterne": Description(
        "Sterne",
        "Sterne's exact test",
        "Exact. Adds up every count that is no likelier than the one seen; R's default p-value.",
    ),
    "central": Description(
        "Central",
        "the equal-tailed exact test",
        "Exact and cautious. Twice the smaller tail; for a proportion, the Clopper-Pearson "
        "interval.",
    ),
    "blaker": Description(
        "Blaker",
        "Blaker's exact test",
        "Exact. The smaller tail plus the largest opposite tail that does not exceed it; never "
        "wider than Central.",
    ),
    "midp": Description(
        "Mid-p",
        "the mid-p test",
        "Central, with the count seen at half weight. Its size is near α, but can exceed it.",
    ),
    "normal": Description(
        "Normal",
        "the normal approximation",
        "Approximate. The score test with no continuity correction; for a proportion, Wilson's "
        "interval.",
    ),
    "binomial": Description(
        "Binomial",
        "the binomial test",
        "Limits at ranks that the binomial distribution picks. Exact for any sample; in a "
        "histogram it takes each bin as evenly filled.",
    ),
    "bootstrap": Description(
        "Bootstrap",
        "the bootstrap test",
        "Approximate. What endless resampling would give, from a beta distribution; it can "
        "reject too often.",
    ),
    "interpolated": Description(
        "Interpolated",
        "the interpolated interval",
        "Limits between neighbouring ranks, so that coverage is close to the level, not above it.",
    ),
    "bin-edges": Description(
        "Bin edges",
        "the bin-edges interval",
        "Limits at the outer edges of whole bins. Keeps its level whatever the shape within bins.",
    ),
    "gamma": Description(
        "Gamma", "the gamma fit", "A skewed curve above 0, common for waiting times."
    ),
    "lognormal": Description(
        "Lognormal", "the lognormal fit", "A curve whose log is normal, with a long upper tail."
    ),
    "weibull": Description(
        "Weibull", "the Weibull fit", "A curve above 0 whose hazard rises or falls as a power."
    ),
}


def label(method: str) -> str:
    return DESCRIPTIONS[method].label
