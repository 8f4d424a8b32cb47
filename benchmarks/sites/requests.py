"""The sites of these benchmarks. They share one pod."""

from typing import Any

Request = dict[str, Any]

HARDWARE: Request = {
    "carousels": 3,
    "bins": 40,
    "rotation_seconds": 60,
    "start_stop_seconds": 2,
    "pick_seconds": 6.5,
    "switch_seconds": 2,
    "batch_size": 8,
    "batch_seconds": 15,
}
RULES: Request = {"strategy": "largest_gap", "change_carousel": "when_ready"}
MEAN_LINES = 2.4
_WAITING, _BY_HOUR = 0.12, (0.06, 0.09, 0.12, 0.17, 0.18, 0.15, 0.11)


def day_of(orders: float) -> Request:
    """Its orders peak after noon, and stop an hour before the end of the shift."""
    by_hour = [orders * share for share in _BY_HOUR]
    return {"orders_waiting": round(orders * _WAITING), "orders_by_hour": by_hour}


def site_of(*orders_by_day: float, **fields: object) -> Request:
    return {
        **HARDWARE,
        **RULES,
        "order_size": {"kind": "geometric", "mean": MEAN_LINES},
        "days": [day_of(orders) for orders in orders_by_day],
        "shift_seconds": 8 * 3600,
        "picking_share": 0.85,
        **fields,
    }
