"""Tests for counts: proportions, rates and 2×2 tables."""
