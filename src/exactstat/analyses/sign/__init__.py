"""The sign test."""
