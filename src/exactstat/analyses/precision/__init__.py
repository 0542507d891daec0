"""How large a study must be for its interval to be narrow enough."""
