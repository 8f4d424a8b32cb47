"""Gives each line of an export its carousel and bin."""
