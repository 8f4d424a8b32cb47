"""Steers Schemathesis into the solver. Requests that break the schema go out as generated."""

import copy
import zlib
from random import Random

import schemathesis

from tests.contract import fuzz_bodies as bodies

_SHARE_SETTLED = 0.8  # the rest try the rules between fields
_NAMES_IN_FILE = ("_column", "_pattern", "_labels", "first_bin", "where", "day")
_SETTLERS = {
    "/route": bodies.settle_route,
    "/replay": bodies.settle_wave,
    "/plan": bodies.settle_wave,
    "/pick-list": bodies.settle_pick_list,
    "/size": bodies.settle_site,
    "/slot": bodies.settle_history,
    "/swap-list": lambda *_: None,  # it has no rules between fields
    "/fit": bodies.settle_log,
}


def _export(chance: Random, text: bytes) -> bytes:
    rows = (
        f"{chance.randrange(9)},{byte},HC1-{1 + byte % 2},2026-03-04 {byte % 24:02}:{byte % 60:02}"
        for byte in b"row" + text
    )
    return "\n".join(("order_id,item,location,time", *rows)).encode()


def _settled_query(query: dict[str, object], chance: Random) -> dict[str, object]:
    """Without names and values from the file, which no export has by chance."""
    kept = {name: value for name, value in query.items() if not name.endswith(_NAMES_IN_FILE)}
    for name, time in (("shift_start", "09:00"), ("cut_off", "16:00")):
        kept.pop(name, None)
        if "shift_start" in query:
            kept[name] = time
    by_location = {"location_column": "location", "location_pattern": "HC{carousel}-{bin}"}
    return kept | by_location if "bins" in kept and chance.random() < 0.5 else kept


@schemathesis.hook
def before_call(_: schemathesis.HookContext, case: schemathesis.Case, **__: object) -> None:
    if case.path == "/slot" and isinstance(case.body, dict):
        bodies.spoil_numeric_sizes(case.body)
    if case.method.upper() != "POST" or not case.meta.generation.mode.is_positive:
        return
    is_upload = case.path in ("/order-sizes", "/order-lines")
    if not is_upload and not isinstance(case.body, dict):
        return
    body = getattr(case.body, "data", case.body) if is_upload else copy.deepcopy(case.body)
    chance = Random(zlib.crc32(repr((body, case.query)).encode()))
    settles = chance.random() < _SHARE_SETTLED
    if is_upload:
        if settles and isinstance(body, bytes):
            case.body, case.query = _export(chance, body), _settled_query(case.query or {}, chance)
        return
    if case.path == "/size":
        bodies.lighten_site(body)
    if case.path in _SETTLERS:
        if settles:
            _SETTLERS[case.path](body, chance)
    else:
        for scenario in bodies.scenarios_in(body):
            bodies.lighten(scenario)
            if settles:
                bodies.settle_scenario(scenario, chance)
    case.body = body
