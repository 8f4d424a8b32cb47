"""Changes to a body that fits the schema, so that it reaches the solver and is solved quickly."""

from random import Random
from typing import Any

Body = dict[str, Any]

_MOST_SIMULATED_ORDERS = 2_000
_MOST_LINES = 60
_MOST_CELLS = 48
_MOST_ORDER_NUMBER = 30
_MOST_ITEMS = 4
_MOST_BATCH_SIZE = 12
_MOST_ORDERS_AN_HOUR = 40
_LEAST_TARGET_ERROR = 0.02
_DURATIONS = (
    "pick_seconds",
    "switch_seconds",
    "start_stop_seconds",
    "batch_seconds",
    "seconds_available",
)
_OF_SPANNING_ORDERS = ("batch_size", "batch_seconds", "carousel_weights")
_BEYOND_THE_GRID = (
    "bins",
    "bin_weights",
    "start_stop_seconds",
    "change_carousel",
    "orders_span_carousels",
)


def _wrap(body: Body, name: str, least: int, most: int) -> None:
    """Wrapping, unlike clipping, keeps large values different from each other."""
    if (body.get(name) or 0) > most:
        body[name] = least + body[name] % (most - least)


def _laws(scenario: Body) -> list[Body]:
    one, each = scenario.get("order_size"), scenario.get("order_size_by_carousel")
    return ([one] if one else []) + (each or [])


def _lines(wave: Body) -> list[Body]:
    return [line for order in wave.get("orders", []) for line in order["lines"]]


def scenarios_in(body: Body) -> list[Body]:
    if "scenarios" not in body:
        return [body]
    del body["scenarios"][_MOST_ITEMS:]
    return body["scenarios"]


def lighten(scenario: Body) -> None:
    """Bound the fields that can make one request work for a minute."""
    if target_error := scenario.get("target_error"):
        scenario["target_error"] = max(target_error, _LEAST_TARGET_ERROR)
    else:
        scenario["simulated_orders"] = scenario.get("simulated_orders") or _MOST_SIMULATED_ORDERS
    _wrap(scenario, "batch_size", 1, _MOST_BATCH_SIZE)
    _wrap(scenario, "simulated_orders", 1_000, _MOST_SIMULATED_ORDERS)
    _wrap(scenario, "grid_cells", 8, _MOST_CELLS)
    _wrap(scenario, "order_number", 1, _MOST_ORDER_NUMBER)
    for law in _laws(scenario):
        for name in ("lines", "min", "max", "mean"):
            _wrap(law, name, 1, _MOST_LINES)
        for row in law.get("table") or []:
            _wrap(row, "lines", 1, _MOST_LINES)


def _settle_law(law: Body, chance: Random) -> Body:
    def given(name: str) -> float:
        return law.get(name) or chance.randint(1, 9)

    least, most = sorted((given("min"), given("max")))
    table = [*(law.get("table") or []), {"lines": given("lines"), "weight": 1}]
    fields: dict[str, Body] = {
        "fixed": {"lines": given("lines")},
        "uniform": {"min": least, "max": most},
        "table": {"table": table},
    }
    return {"kind": law["kind"]} | fields.get(law["kind"], {"mean": given("mean")})


def _settle_durations(body: Body, chance: Random) -> None:
    rotation = body["rotation_seconds"] = body.get("rotation_seconds") or 60
    for part in (body, *_lines(body)):
        for name in _DURATIONS:
            if part.get(name) and not 1e-6 < part[name] / rotation < 1e6:
                part[name] = chance.random() * rotation


def _settle_spanning(scenario: Body) -> None:
    if not scenario.get("orders_span_carousels"):
        for name in _OF_SPANNING_ORDERS:
            scenario.pop(name, None)
        if scenario.get("change_carousel") == "when_ready":
            scenario["change_carousel"] = "after_stop"
    if weights := scenario.get("carousel_weights"):
        scenario["carousels"] = len(weights)
    if scenario.get("given_lines"):
        scenario.pop("batch_size", None)


def settle_scenario(scenario: Body, chance: Random) -> None:
    """Meet the rules between fields, which random bodies almost never do."""
    _settle_durations(scenario, chance)
    if scenario.get("target_error"):
        scenario.pop("simulated_orders", None)
    if chance.random() < 0.4:
        scenario["orders_span_carousels"] = True
    if scenario.get("orders_span_carousels"):
        scenario.pop("order_size_by_carousel", None)
    if each := scenario.get("order_size_by_carousel"):
        scenario["order_size_by_carousel"] = [_settle_law(law, chance) for law in each]
        scenario["order_size"] = scenario["carousels"] = None
    else:
        kind = chance.choice(("fixed", "uniform", "geometric", "poisson", "table"))
        scenario["order_size"] = _settle_law(scenario.get("order_size") or {"kind": kind}, chance)
    if scenario.get("method") == "grid" or chance.random() < 0.3:
        for name in _BEYOND_THE_GRID:
            scenario.pop(name, None)
    elif chance.random() < 0.4:
        scenario["method"] = "simulation"
    _settle_spanning(scenario)
    if weights := scenario.get("bin_weights"):
        scenario["bins"] = len(weights)
    if scenario.get("given_lines"):
        law = _laws(scenario)[0]
        scenario["given_lines"] = law.get("lines") or law.get("min") or 1
    if scenario.get("strategies"):
        scenario["reversible"] = True


def settle_site(site: Body, chance: Random) -> None:
    site |= {"orders_span_carousels": True, "method": "auto", "reversible": True}
    settle_scenario(site, chance)
    site |= {"orders_span_carousels": True, "grid_cells": None}
    site["method"] = chance.choice(("auto", "simulation"))
    site["shift_seconds"] = 1 + site["shift_seconds"] % 86_000
    site["picking_share"] = max(site.get("picking_share") or 1, 0.1)
    if site.get("planned"):
        site["bins"] = site.get("bins") or 12
    if site.get("site_carousels"):
        site |= {"stock": "split", "carousel_weights": None, "pods": None}
        _wrap(site, "site_carousels", 1, _MOST_ITEMS)


def lighten_site(site: Body) -> None:
    lighten(site)
    # Close calls are what takes long, and a random promise is mostly near 0 or 1.
    site["on_time_share"] = min(max(site.get("on_time_share") or 0.9, 0.5), 0.9)
    del site["days"][_MOST_ITEMS:]
    most_orders = _MOST_ITEMS if site.get("planned") else _MOST_ORDERS_AN_HOUR
    for day in site["days"]:
        day["orders_waiting"] = 1 + (day.get("orders_waiting") or 0) % most_orders
        day["orders_by_hour"] = [mean % most_orders for mean in day.get("orders_by_hour") or []]


def _settle_places(places: list[Body], carousels: int, bins: int) -> None:
    for place in places:
        place["carousel"] = 1 + (place["carousel"] - 1) % carousels
        place["bin"] = 1 + (place["bin"] - 1) % bins


def _number(things: list[Body], name: str) -> None:
    """Make the field of this name differ between all of them."""
    for number, thing in enumerate(things):
        thing[name] = f"{number}-{thing[name][:90]}"


def settle_wave(wave: Body, chance: Random) -> None:
    _settle_durations(wave, chance)
    carousels, bins = int(wave["carousels"]), int(wave["bins"])  # 5.0 is a whole number too
    _settle_places(_lines(wave), carousels, bins)
    _number(wave["orders"], "id")
    _number([line for line in _lines(wave) if line.get("id") is not None], "id")
    wave["picker_carousel"] = chance.randint(1, carousels)
    for name in ("current_bins", "carousel_free_seconds"):
        if wave.get(name):
            wave[name] = [chance.randint(1, bins) for _ in range(carousels)]


def settle_history(history: Body, chance: Random) -> None:
    settle_wave(history, chance)
    for line in _lines(history):
        line["item"] = line.get("item") or chance.choice("ABCDEFG")
    stock = history.get("stock") or []
    _settle_places(stock, history["carousels"], history["bins"])
    _number(stock, "item")
    if history.get("strategy"):
        history["reversible"] = True


def spoil_numeric_sizes(history: Body) -> None:
    """A number is taken as a size on purpose, which the schema cannot say without a union."""
    stock = history.get("stock")
    for item in stock if isinstance(stock, list) else []:
        if isinstance(item, dict) and isinstance(item.get("size"), int | float):
            item["size"] = [item["size"]]


def settle_log(log: Body, _: Random) -> None:
    log["bins"] = max(log["bins"], *(pick["bin"] for pick in log["picks"]))


def settle_pick_list(schedule: Body, _: Random) -> None:
    """One batch of all orders, with a stop at each of their places."""
    _number(schedule["orders"], "id")
    batch = schedule["batches"][0]
    stop = next(iter(batch["stops"]), {"direction": "none", "pick_at_seconds": 0, "orders": []})
    places = {(line["carousel"], line["bin"]) for line in _lines(schedule)}
    batch["orders"] = [order["id"] for order in schedule["orders"]]
    batch["stops"] = [stop | {"carousel": carousel, "bin": bin_} for carousel, bin_ in places]
    schedule["batches"] = [batch]


def settle_route(order: Body, chance: Random) -> None:
    _settle_durations(order, chance)
    order["bins"] = max(order["bins"], order["current_bin"], *order["line_bins"])
