"""What one cell or one column says: numerals, bin labels and the vocabulary."""
