"""How many equal pods a site needs, so that a promised share of its orders is done on time.

`days` draws random days, `parts` hands each day's orders to the pods, and `picking` has the pods
pick them, or `planned` does. A `trial` repeats that for one number of pods, within the limits of
`effort`. Its `tally` gives the share on time, with the weights and the error of `balance`.

Start reading at `sizing`, which has `choice` find the fewest pods and adds the `doubts`.
"""
