"""An analysis that the product has never heard of."""
