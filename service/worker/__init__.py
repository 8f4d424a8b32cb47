"""What one worker process keeps and runs: its lanes, its caches and its life cycle."""
