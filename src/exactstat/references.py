"""The works that a paper should cite for each method."""

from typing import NamedTuple


class Reference(NamedTuple):
    cited: str  # in a sentence
    listed: str


BLAKER = Reference(
    "Blaker, 2000",
    "Blaker, H. (2000). Confidence curves and improved exact confidence intervals for discrete "
    "distributions. Canadian Journal of Statistics 28, 783–798.",
)
CHAN_ZHANG = Reference(
    "Chan and Zhang, 1999",
    "Chan, I. S. F. and Zhang, Z. (1999). Test-based exact confidence intervals for the difference "
    "of two binomial proportions. Biometrics 55, 1202–1209.",
)
CLOPPER_PEARSON = Reference(
    "Clopper and Pearson, 1934",
    "Clopper, C. J. and Pearson, E. S. (1934). The use of confidence or fiducial limits "
    "illustrated in the case of the binomial. Biometrika 26, 404–413.",
)
CONOVER = Reference(
    "Conover, 1999",
    "Conover, W. J. (1999). Practical Nonparametric Statistics, third edition. Wiley.",
)
FAY = Reference(
    "Fay, 2010",
    "Fay, M. P. (2010). Two-sided exact tests and matching confidence intervals for discrete data. "
    "The R Journal 2(1), 53–58.",
)
FAY_LUMBARD = Reference(
    "Fay and Lumbard, 2021",
    "Fay, M. P. and Lumbard, K. (2021). Confidence intervals for difference in proportions for "
    "matched pairs compatible with exact McNemar's or sign tests. Statistics in Medicine 40, "
    "1147–1159.",
)
FAY_PROSCHAN_BRITTAIN = Reference(
    "Fay, Proschan and Brittain, 2015",
    "Fay, M. P., Proschan, M. A. and Brittain, E. (2015). Combining one-sample confidence "
    "procedures for inference in the two-sample case. Biometrics 71, 146–156.",
)
FISHER = Reference(
    "Fisher, 1935",
    "Fisher, R. A. (1935). The logic of inductive inference. Journal of the Royal Statistical "
    "Society 98, 39–54.",
)
GARWOOD = Reference(
    "Garwood, 1936",
    "Garwood, F. (1936). Fiducial limits for the Poisson distribution. Biometrika 28, 437–442.",
)
GEYER_MEEDEN = Reference(
    "Geyer and Meeden, 2005",
    "Geyer, C. J. and Meeden, G. D. (2005). Fuzzy and randomized confidence intervals and P-values "
    "(with discussion). Statistical Science 20, 358–387.",
)
LANCASTER = Reference(
    "Lancaster, 1961",
    "Lancaster, H. O. (1961). Significance tests in discrete distributions. Journal of the "
    "American Statistical Association 56, 223–234.",
)
MCNEMAR = Reference(
    "McNemar, 1947",
    "McNemar, Q. (1947). Note on the sampling error of the difference between correlated "
    "proportions or percentages. Psychometrika 12, 153–157.",
)
MIETTINEN_NURMINEN = Reference(
    "Miettinen and Nurminen, 1985",
    "Miettinen, O. and Nurminen, M. (1985). Comparative analysis of two rates. Statistics in "
    "Medicine 4, 213–226.",
)
NYBLOM = Reference(
    "Nyblom, 1992",
    "Nyblom, J. (1992). Note on interpolated order statistics. Statistics & Probability Letters "
    "14, 129–131.",
)
STERNE = Reference(
    "Sterne, 1954",
    "Sterne, T. E. (1954). Some remarks on confidence or fiducial limits. Biometrika 41, 275–278.",
)
WILSON = Reference(
    "Wilson, 1927",
    "Wilson, E. B. (1927). Probable inference, the law of succession, and statistical inference. "
    "Journal of the American Statistical Association 22, 209–212.",
)

# Where a method goes by another name for one design, that name has a source of its own.
BY_KNOWN_NAME = {
    "Clopper-Pearson": CLOPPER_PEARSON,
    "Fay-Lumbard": FAY_LUMBARD,
    "Fisher": FISHER,
    "Garwood": GARWOOD,
    "McNemar": MCNEMAR,
    "Melded": FAY_PROSCHAN_BRITTAIN,
    "Sign test": CONOVER,
    "Wilson": WILSON,
}
