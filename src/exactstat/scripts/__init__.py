"""An analysis as a Python or an R script."""
