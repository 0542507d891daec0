"""Figure data -> a matplotlib Figure, with no pyplot and no statistics."""
