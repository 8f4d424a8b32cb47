"""Tuning a running pod from its own data: where to store items, and what its times are."""
