"""The data of the worked examples."""

import numpy as np

from exactstat.quantiles.data import Frequencies, Group, Histogram

# These three are made up.
SAMPLES = (
    Group("Site A", np.array([4.1, 5.6, 3.2, 7.9, 4.8, 6.3, 5.1, 12.4, 3.9, 5.8, 4.4, 9.0])),
    Group("Site B", np.array([7.2, 9.5, 6.1, 14.8, 8.3, 7.7, 11.2, 5.4, 10.1, 8.9])),
)
FREQUENCIES = (Group("Households", Frequencies([1, 2, 3, 4, 5, 6], [56, 69, 31, 27, 11, 6])),)
HISTOGRAM = (Group("Waiting time", Histogram([0, 5, 10, 15, 20, 30, 60], [14, 38, 29, 16, 11, 4])),)

DAYS = np.arange(0.5, 15)
INCUBATION = (
    Group("Alpha", Histogram(DAYS, [184, 177, 231, 183, 131, 64, 71, 19, 32, 13, 6, 4, 1, 2])),
    Group("Omicron", Histogram(DAYS, [19, 28, 31, 16, 11, 5, 2, 1, 0, 0, 0, 0, 0, 0])),
)
NIID_CREDIT = (
    "Days from exposure to onset of SARS-CoV-2. Source: an interim report of Japan's National "
    "Institute of Infectious Diseases (NIID); counts read off its chart by Gen Kuroki. NIID's own "
    "gamma fit gives medians of 3.4 (3.3 to 3.6) for Alpha and 2.9 (2.5 to 3.2) for Omicron."
)
