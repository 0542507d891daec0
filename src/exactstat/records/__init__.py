"""Data with a row for each subject: typed columns, what is picked from them, and the rows kept."""
