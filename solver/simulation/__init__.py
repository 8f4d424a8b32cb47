"""The simulator: compiled code that serves given lines, and random orders and statistics.

It follows each carousel's real position and executes the same route functions as a control system
would. Inside, distances and times are in bins (or rotations, without bins), so ties are exact.

A *unit* is what the picker's time is measured for: a batch where orders span the carousels, and
else one order.

`in_batches` and `in_turn` are the two ways of serving lines, and `arrivals` forms the batches of
orders that come over time. `replay` gives them a wave, and `simulate` random orders.
"""
