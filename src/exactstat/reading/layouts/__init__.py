"""The third stage: a Frame -> a Plan, by one recogniser for each layout."""
