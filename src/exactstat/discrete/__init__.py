"""P-values, UMPU tests, fuzzy results, confidence sets and power, for any family."""
