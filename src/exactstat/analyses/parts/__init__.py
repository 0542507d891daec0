"""Sentences, tables and figure data that several analyses share."""
