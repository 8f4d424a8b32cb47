"""How many equal pods a site needs, so that a promised share of its orders is done on time.

`days` draws random days, `parts` hands each day's orders to the pods, and `picking` has the pods
pick them. A `trial` does so for one number of pods, and its `tally` gives the share on time and
its error. `choice` finds the fewest pods, and `sizing` puts the answer together.
"""
