"""The risk of an outcome with and without each exposure, from a row for each subject."""
