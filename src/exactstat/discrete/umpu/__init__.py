"""The uniformly most powerful unbiased test, and the fuzzy results that go with it.

`test` is what users call. `ends` finds where its two tails stop, by `walk` and then `newton`, so
that the tails have the equal `moments` that make it unbiased.
"""

from exactstat.discrete.umpu.ends import umpu_ends
from exactstat.discrete.umpu.fuzzy_intervals import fuzzy_limits
from exactstat.discrete.umpu.fuzzy_pvalues import FuzzyPValue, fuzzy_pvalue
from exactstat.discrete.umpu.moments import Ends
from exactstat.discrete.umpu.test import UmpuTest, phi, rejected_mass, umpu

__all__ = [
    "Ends",
    "FuzzyPValue",
    "UmpuTest",
    "fuzzy_limits",
    "fuzzy_pvalue",
    "phi",
    "rejected_mass",
    "umpu",
    "umpu_ends",
]
