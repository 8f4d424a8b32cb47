"""How much the advised swaps gain on later orders, how honest the stated gain is, and the speed."""
