"""Medians and other quantiles of samples and histograms, their tests, and fitted curves."""
