"""Where each item should lie: a list of swaps, learnt from past orders.

`history` holds the orders and replays them. From it, `popularity` forecasts how often each item
will be ordered and `company` which items will be ordered together, while `costs` measures what
places cost on this pod. An item's price at each place comes from `layout`, for its popularity, and
from `tally`, for its company. By those prices, `market` finds one item's best swap and `search`
makes the list. `advice` judges that list on orders that the search has not seen.
"""
