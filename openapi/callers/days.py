"""Takes an export with times through the routes for days, sites and tuning, and prints the answers.

Arguments: the service's URL, its API key, an export with the times at which its lines were picked.
"""

import json
import sys
from io import BytesIO
from pathlib import Path

from carousel_client import AuthenticatedClient, models
from carousel_client.api.pod import fit, order_lines, pick_list, plan, size, slot, swap_list
from carousel_client.types import File

url, key, export = sys.argv[1:]
client = AuthenticatedClient(url, token=key, prefix="", auth_header_name="X-API-Key")

shape = {"carousels": 2, "bins": 20}
query = shape | {"location_pattern": "HC{carousel}-{bin}", "where": ["Site=North", "Site=East"]}
content = Path(export).read_bytes()
day = order_lines.sync(
    client=client, body=File(BytesIO(content)), details=True, shift_start="09:00", **query
)
log = order_lines.sync(client=client, body=File(BytesIO(content)), as_picks=True, **query)

pod = shape | {"rotation_seconds": 60, "pick_seconds": 6.5}
planned = plan.sync(client=client, body=models.PlanRequest(orders=day.orders, **pod))
site = models.SizeRequest(
    strategy=models.Strategy.NEAREST_ITEM,
    order_size=day.order_size,
    days=day.shift_days,
    shift_seconds=7200,
    **pod,
)
advice = slot.sync(client=client, body=models.SlotRequest(orders=day.orders, **pod))
picks = models.PickListRequest(orders=day.orders, batches=planned.batches)

answers = {
    "day": day,
    "plan": planned,
    "pick_list": pick_list.sync(client=client, body=picks),
    "size": size.sync(client=client, body=site),
    "slot": advice,
    "swap_list": swap_list.sync(client=client, body=models.SwapListRequest(swaps=advice.swaps)),
    "fit": fit.sync(client=client, body=models.FitRequest(bins=20, picks=log.picks)),
}
print(json.dumps(answers, default=lambda model: model.to_dict()))
