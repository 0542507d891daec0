"""R's tests of counts and those of its `ump` package, with R's arguments and printed form.

They need no R. A dot in an R name is an underscore here, and `or` is `or_`.
"""

from exactstat.rcompat.binomial import binom_test
from exactstat.rcompat.fisher import fisher_test
from exactstat.rcompat.htest import HTest
from exactstat.rcompat.mantelhaen import mantelhaen_test
from exactstat.rcompat.mcnemar import mcnemar_test
from exactstat.rcompat.poisson import poisson_test
from exactstat.rcompat.ump import arpv_binom, fci_binom, umpu_binom

__all__ = [
    "HTest",
    "arpv_binom",
    "binom_test",
    "fci_binom",
    "fisher_test",
    "mantelhaen_test",
    "mcnemar_test",
    "poisson_test",
    "umpu_binom",
]
