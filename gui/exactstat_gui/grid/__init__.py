"""The grid that data are typed or pasted into."""
