"""Analyses as the user typed them, and the file that keeps them."""
