"""A ratio that several strata or studies have in common."""
