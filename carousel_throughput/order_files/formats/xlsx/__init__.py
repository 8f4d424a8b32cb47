"""Streams xlsx sheets, since a million rows loaded whole take over half a gigabyte."""
