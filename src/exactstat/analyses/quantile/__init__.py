"""Medians and other quantiles of samples, frequencies and histograms."""
