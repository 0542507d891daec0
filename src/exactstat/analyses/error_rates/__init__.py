"""How often the quantile tests reject a true value."""
