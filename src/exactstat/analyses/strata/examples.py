"""The data of the worked examples."""

import numpy as np

from exactstat.analyses.strata.sheet import Strata

# Men admitted and rejected, and then women.
BERKELEY = Strata(
    tuple(f"Dept {letter}" for letter in "ABCDEF"),
    np.array(
        [
            [512.0, 313, 89, 19],
            [353, 207, 17, 8],
            [120, 205, 202, 391],
            [138, 279, 131, 244],
            [53, 138, 94, 299],
            [22, 351, 24, 317],
        ]
    ),
)
BERKELEY_CREDIT = (
    "Applicants to the six largest graduate departments of UC Berkeley in 1973. Source: Bickel, "
    "Hammel and O'Connell (1975), Sex bias in graduate admissions: data from Berkeley, Science "
    "187, 398–403, as given in R's UCBAdmissions."
)
# These are made up.
AGE_BANDS = Strata(
    ("Under 50", "50 to 64", "65 and over"),
    np.array([[6.0, 4200, 9, 11800], [19, 3900, 16, 6100], [41, 3300, 12, 1650]]),
)
