"""What the mathematics runs on: compiling, caching, progress and the limits on work."""
