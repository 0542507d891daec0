"""Planning a study: the power of two groups, and sample sizes."""
