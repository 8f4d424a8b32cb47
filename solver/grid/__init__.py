"""Solves the paper's model without simulating, by its integral equation on a grid.

An order costs S = switch + X + H, where X is the wait and travel that the strategy's kernel gives
for the time available t, and H is the picking. With m carousels, t is the switch plus the last
m - 1 sojourn times. Writing p for the shortest possible picking and u = X + H - p,

    t = offset + (the sum of the last m - 1 values of u),    offset = m switch + (m - 1) p.

The grid carries the law of u as weights on evenly spaced nodes, by cubic interpolation. Only u = 0
can be an atom, and it sits on a node whatever the times are.

`means` and `distribution` are the entries. Both get the law of t from `time_available`, which mixes
the `operators` of the order sizes into a `transition` and runs the `recursion`.

Constants that rest on measurement are held by tests/solver/grid/test_constants.py.
"""
