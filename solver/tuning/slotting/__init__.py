"""Where each item should lie: a list of swaps, learnt from past orders.

`history` holds the orders and replays them. From it, `popularity` forecasts how often each item
will be ordered and `company` which items will be ordered together, while `costs` measures what
places cost on this pod. `layout` prices one item at every place, `search` picks the swaps by those
prices, and `advice` judges them on orders that the search has not seen.
"""
