"""What an analysis returns: text, tables and figure data, free of any way of showing them."""
