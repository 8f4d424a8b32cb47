"""The search for a wave's best schedule, and a bound on it. `plan.py` is the way in.

One search serves every aim: `search.py` anneals a `draft.py` with `moves/`, and `aim.py` says what
a draft costs. `known_wave.py` runs it on orders that are all there at time 0, and `day.py` again
and again on those that wait. `timetable.py` turns the outcome into a schedule.
"""
