import pytest

from carousel_throughput import MAX_FILE_BYTES
from tests.service.problem_checks import problem_in, refusals_in

EXPORT = b"Order number;Item\r\n7;a\r\n8;b\r\n7;c\r\n;d\r\n9;a\r\n"
UNCLEAR = b"Batch,Tote\nA,1\nA,2\nB,2\nB,2\n"


@pytest.mark.parametrize("content_type", ["text/csv", "application/x-www-form-urlencoded"])
def test_an_export_becomes_a_scenarios_order_size(client, content_type):
    found = client.post(
        "/order-sizes", content=EXPORT, headers={"Content-Type": content_type}
    ).json()
    rows = [{"lines": 1, "weight": 2}, {"lines": 2, "weight": 1}]
    assert found["order_size"] == {"kind": "table", "table": rows}
    assert (found["orders"], found["lines"], found["mean_lines"]) == (3, 4, 4 / 3)
    assert found["order_column"] == "Order number"
    assert len(found["warnings"]) == 1
    assert client.post("/compare", json={"order_size": found["order_size"]}).status_code == 200


def test_an_unclear_export_asks_for_the_column(client):
    response = client.post("/order-sizes", content=UNCLEAR)
    assert "Tote" in refusals_in(response)["/order_column"]
    assert response.json()["columns"] == ["Batch", "Tote"]
    for column in ("tote", "2"):
        found = client.post("/order-sizes", content=UNCLEAR, params={"order_column": column})
        assert [row["lines"] for row in found.json()["order_size"]["table"]] == [1, 3]


def test_mistakes_in_the_request_are_named(client):
    assert "/column" in refusals_in(client.post("/order-sizes?column=1", content=EXPORT))
    assert "empty" in refusals_in(client.post("/order-sizes", content=b""))[""]
    form = client.post("/order-sizes", files={"file": EXPORT})
    assert "--data-binary" in problem_in(form, 415)["detail"]
    too_long = client.post("/order-sizes", headers={"Content-Length": str(MAX_FILE_BYTES + 1)})
    assert "MiB" in problem_in(too_long, 413)["detail"]
