"""The simulator: compiled code that serves given lines, and random orders and statistics.

It follows each carousel's real position and executes the same route functions as a control system
would. Inside, distances and times are in bins (or rotations, without bins), so ties are exact.

A *unit* is what the picker's time is measured for: a batch where orders span the carousels, and
else one order.
"""
