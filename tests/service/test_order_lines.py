import pytest

import carousel_throughput
from tests.service.problem_checks import refusals_in

EXPORT = b"""Order,SKU,Location,Unit,Carrier
SO-2,A-1,HCB-17-1,B,17
SO-1,A-2,HCA-03-2,A,3
SO-2,A-3,HCB-40-1,B,40
SO-3,A-4,RACK-9,,
SO-4,A-1,HCB-17-1,B,17
"""
POD = {"carousels": 2, "bins": 40}
PATTERN = {"location_pattern": "HC{carousel}-{bin}-*"}
ORDERS = [
    {"id": "SO-2", "lines": [{"carousel": 2, "bin": 17}, {"carousel": 2, "bin": 40}]},
    {"id": "SO-1", "lines": [{"carousel": 1, "bin": 3}]},
    {"id": "SO-4", "lines": [{"carousel": 2, "bin": 17}]},
]


def post(client, **query):
    return client.post("/order-lines", content=EXPORT, params=POD | query)


@pytest.mark.parametrize(
    ("query", "used"),
    [
        (PATTERN, {"placement": "location", "location_column": "Location"}),
        ({"carousel_column": "4"}, {"placement": "columns", "bin_column": "Carrier"}),
    ],
)
def test_an_export_becomes_a_wave(client, query, used):
    found = post(client, **query).json()
    assert found["orders"] == ORDERS
    assert found["items"] == [["A-1", "A-3"], ["A-2"], ["A-1"]]
    assert found.items() >= {"order_column": "Order", "item_column": "SKU", **used}.items()
    assert (found["carousel_labels"], found["carousel_weights"]) == (["A", "B"], [0.25, 0.75])
    assert found["order_size"]["table"] == [{"lines": 1, "weight": 2}, {"lines": 2, "weight": 1}]
    assert [line.get("bin") for line in found["sample"]] == [17, 3, 40, None, 17]
    assert "1 row of other zones" in found["warnings"][0]


def test_the_answer_goes_into_a_replay_and_a_scenario(client):
    found = post(client, **PATTERN, carousels=3).json()
    pod = {"rotation_seconds": 40, "pick_seconds": 5, "strategy": "largest_gap"}
    wave = {**pod, **POD, "change_carousel": "when_ready", "orders": found["orders"]}
    batches = client.post("/replay", json=wave).json()["batches"]
    assert [batch["orders"] for batch in batches] == [["SO-2"], ["SO-1"], ["SO-4"]]
    scenario = {name: found[name] for name in ("order_size", "carousel_weights")}
    scenario |= {**pod, "orders_span_carousels": True, "target_error": 0.05}
    assert client.post("/throughput", json=scenario).status_code == 200


def test_the_fallback_agrees_with_the_order_sizes(client):
    found = post(client).json()
    assert (found["placement"], found["location_column"]) == ("item", "Location")
    assert found["order_size"] == client.post("/order-sizes", content=EXPORT).json()["order_size"]
    assert post(client, seed=1).json()["orders"] != found["orders"]


def test_max_orders_leaves_the_scenario_whole(client):
    whole, first = (post(client, **PATTERN, max_orders=most).json() for most in ("", 1))
    assert first == whole | {"orders": ORDERS[:1], "items": [["A-1", "A-3"]]}


def test_a_form_and_the_library_give_the_same_answer(client, tmp_path):
    expected = post(client, **PATTERN).json()
    form = client.post("/order-lines", files={"file": EXPORT}, params=POD, data=PATTERN)
    assert form.json() == expected
    path = tmp_path / "orders.csv"
    path.write_bytes(EXPORT)
    found = carousel_throughput.order_lines(path, **POD, **PATTERN)
    assert found.model_dump(mode="json", exclude_none=True) == expected


@pytest.mark.parametrize(
    ("query", "pointer", "cause"),
    [
        ({**PATTERN, "bins": 20}, "/bins", "row 4"),
        ({**PATTERN, "carousels": 1}, "/carousels", '"A", "B"'),
        ({**PATTERN, "bin_column": "Carrier"}, "/location_pattern", "one way"),
        ({"location_column": "Location"}, "/location_pattern", "HCB-17-1"),
        ({"bin_column": "Carrier"}, "/carousel_column", "No header"),
        ({"order_column": "Wave"}, "/order_column", "No column"),
    ],
)
def test_refusals_name_the_field_and_list_the_columns(client, query, pointer, cause):
    response = post(client, **query)
    assert cause in refusals_in(response)[pointer]
    assert response.json()["columns"] == ["Order", "SKU", "Location", "Unit", "Carrier"]
    with pytest.raises(carousel_throughput.InputError) as caught:
        carousel_throughput.order_lines(EXPORT, **POD | query)
    assert str(caught.value) == response.json()["detail"]


@pytest.mark.parametrize(
    ("name", "value", "cause"),
    [
        ("bins", "", "is required"),
        ("bins", "many", "whole number"),
        ("carousels", 13, "at most 12"),
        ("seed", -1, "at least 0"),
        ("max_orders", 0, "at least 1"),
        ("details", "maybe", "true or false"),
        ("day", "4 March", "2026-03-04"),
        ("pattern", "*", "location_pattern"),
        ("export", "orders.csv", "not a known field"),
    ],
)
def test_mistakes_in_the_query_are_named(client, name, value, cause):
    assert cause in refusals_in(post(client, **{name: value}))[f"/{name}"]


DATED = b"""Order,SKU,Qty,Site,Date,Carousel,Bin
SO-1,A-1,2,North,03/04/2026,8,101
SO-2,A-2,0,East,03/04/2026,8,102
SO-3,A-3,1,South,03/04/2026,8,103
SO-4,A-4,1,North,04/04/2026,8,104
SO-5,A-5,1,North,03/04/2026,9,105
"""
QUERY = {
    "where": ["Site=North", "Site=East"],
    "carousel_labels": ["", "8"],
    "first_bin": "101",
    "day": "2026-04-03",
    "day_first": True,
    "keep_all_rows": True,
    "details": True,
    "shift_start": "09:00",
}


def test_lists_flags_and_texts_in_a_query_or_a_form(client):
    found = client.post("/order-lines", content=DATED, params=POD | QUERY).json()
    line = {"carousel": 2, "bin": 2, "id": "3", "item": "A-2", "quantity": 0, "location": "8-102"}
    assert found["orders"][1:] == [{"id": "SO-2", "lines": [line], "release_seconds": 0}]
    assert [each["code"] for each in found["left_out"]] == ["where", "other_zone", "other_day"]
    assert found["days"] == [
        {"date": "2026-04-03", "orders": 2, "lines": 2, "orders_by_hour": None}
    ]
    assert found["shift_days"] == [{"orders_by_hour": [], "orders_waiting": 2}]
    form = client.post("/order-lines", files={"file": DATED}, params=POD, data=QUERY)
    assert form.json() == found


def test_released_clients_get_no_new_field_in_an_order(client):
    empty = dict.fromkeys(QUERY, "")
    orders = client.post("/order-lines", content=DATED, params=POD | empty).json()["orders"]
    assert orders[0] == {"id": "SO-1", "lines": [{"carousel": 1, "bin": 1}]}
