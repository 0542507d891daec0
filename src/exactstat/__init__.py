"""Exact inference for counts, samples and histograms."""

from exactstat.errors import InputError
from exactstat.interval import Interval

__version__ = "0.1.0"
__all__ = ["InputError", "Interval"]
