"""What the terms in a Report mean, under the keys of its cards, tables and columns."""

from exactstat.report.model import Report

TERMS = {
    "estimate": "The estimate from these data. Its confidence interval (CI) holds the values that "
    "the test does not reject.",
    "interval": "The values that this method's test does not reject. Such intervals hold the true "
    "value at least as often as the level says, if the method is exact.",
    "pvalue": "The chance, if the null value is true, of data at least as extreme as these. The "
    "test rejects when it is at most α, which is 100% minus the level.",
    "method": "How the p-value and the interval are computed. An exact method keeps its level at "
    "every sample size, and an approximate one need not.",
    "methods": "The same data by every method. Choose one before you see the data.",
    "decision": "Whether the test rejects the null value at this level.",
    "region": "The counts at which the test rejects the null value.",
    "size": "The chance of rejecting a true null value. Counts are whole, so an exact test usually "
    "cannot use all of α.",
    "power": "The chance of rejecting the null value when the stated true value holds.",
    "coverage": "The chance that the interval holds the true value.",
    "umpu": "The uniformly most powerful unbiased test. At a borderline count it rejects with a "
    "probability, so that it uses exactly α.",
    "lower": "The UMPU test rejects every count below this one.",
    "upper": "The UMPU test rejects every count above this one.",
    "gamma_lower": "The probability with which the UMPU test rejects at its lower end.",
    "gamma_upper": "The probability with which the UMPU test rejects at its upper end.",
    "rejection_probability": "The probability that the UMPU test rejects these data. It is 0 or 1 "
    "unless the count is borderline.",
    "fuzzy_pvalue": "The UMPU test's p-value is a range. Wholly below α it rejects for certain, "
    "and wholly above α it never does.",
    "fuzzy_core": "The values that the UMPU test never rejects.",
    "fuzzy_support": "Outside this range the UMPU test always rejects.",
    "summary": "The findings in sentences.",
    "notes": "What was assumed, left out or worth knowing.",
    "about": "What each method in these results does.",
}


def meaning(report: Report, key: str, table: str = "") -> str:
    """A Report's own account of a term comes first, and that for one table before the others."""
    keys = (f"{table}.{key}", key)
    return next((terms[k] for terms in (report.terms, TERMS) for k in keys if k in terms), "")
