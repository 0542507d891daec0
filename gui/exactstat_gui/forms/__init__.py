"""The inputs of an analysis."""
