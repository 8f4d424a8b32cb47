"""What one worker process keeps and runs: its threads, its caches and its life cycle."""
