"""The search for a wave's shortest schedule, and a bound on it. `plan.py` is the way in."""
