"""One file for each analysis: a frozen request that runs to a Report."""
