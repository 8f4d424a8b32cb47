"""What a plan gains, what it costs, and how it compares with what a user might do instead."""
