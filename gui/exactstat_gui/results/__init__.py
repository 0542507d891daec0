"""A Report on screen."""
