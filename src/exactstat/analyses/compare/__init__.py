"""The tests of a proportion side by side."""
