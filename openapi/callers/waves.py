"""Takes an export through the routes for waves and changes, and prints the answers as JSON.

Arguments: the service's URL, its API key, an order export.
"""

import json
import sys
from pathlib import Path

from carousel_client import AuthenticatedClient, models
from carousel_client.api.pod import order_lines, plan, replay, throughput, what_if
from carousel_client.types import File

url, key, export = sys.argv[1:]
client = AuthenticatedClient(url, token=key, prefix="", auth_header_name="X-API-Key")

size = {"carousels": 2, "bins": 20}
with Path(export).open("rb") as file:
    placed = order_lines.sync(
        client=client, body=File(file), order_column="Pick list", item_column="Größe", **size
    )

pod = size | {"rotation_seconds": 60, "pick_seconds": 6.5, "batch_size": 2, "batch_seconds": 12.5}
rules = {
    "strategy": models.Strategy.NEAREST_ITEM,
    "change_carousel": models.ChangeCarousel.WHEN_READY,
}
urgent = models.Order("E", [models.OrderLine(carousel=2, bin_=7, pick_seconds=0.1)], priority=1)
wave = pod | {"orders": [*placed.orders, urgent], "current_bins": [3, 11]}
scenario = models.WhatIfRequest(
    order_size=placed.order_size, orders_span_carousels=True, target_error=0.02, **pod, **rules
)
changed = what_if.sync(client=client, body=scenario)

answers = {
    "order_lines": placed,
    "replay": replay.sync(client=client, body=models.ReplayRequest(**wave, **rules)),
    "plan": plan.sync(client=client, body=models.PlanRequest(**wave, search=models.Search.QUICK)),
    "what_if": changed,
    "best_change": throughput.sync(client=client, body=changed.changes[0].request),
    "reads_unknown_enum": models.Direction("sideways") == "sideways",
}
print(json.dumps(answers, default=lambda model: model.to_dict()))
