"""Exports that are text: CSV, TSV and their relatives, and tables in HTML or XML."""
