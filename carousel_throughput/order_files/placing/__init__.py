"""Gives each line its carousel and bin."""
