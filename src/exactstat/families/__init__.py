"""One file for each distribution, behind the Law protocol."""
