"""Requests for `size`."""

POD = {
    "strategy": "largest_gap",
    "change_carousel": "when_ready",
    "order_size": {"kind": "geometric", "mean": 2.4},
    "carousels": 3,
    "bins": 40,
    "rotation_seconds": 60,
    "start_stop_seconds": 2,
    "pick_seconds": 6.5,
    "switch_seconds": 2,
    "batch_size": 8,
    "batch_seconds": 15,
}
# Nothing ever turns, and every order takes 10 s.
COUNTER = {
    "strategy": "nearest_item",
    "order_size": {"kind": "fixed", "lines": 1},
    "carousels": 1,
    "bins": 1,
    "rotation_seconds": 60,
    "pick_seconds": 10,
}


def day(*orders_by_hour, waiting=0):
    return {"orders_by_hour": list(orders_by_hour), "orders_waiting": waiting}


SITE = POD | {"days": [day(250, 350, waiting=100)], "shift_seconds": 8_400}
