"""Tables of counts: the bins or values, and the rows and columns around them."""
