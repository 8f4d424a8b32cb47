import gzip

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
    run_together = client.post("/order-sizes", content=EXPORT.replace(b"\r\n", b""))
    assert "--data-binary" in refusals_in(run_together)[""]
    too_long = client.post("/order-sizes", headers={"Content-Length": str(MAX_FILE_BYTES + 1)})
    assert "MiB" in problem_in(too_long, 413)["detail"]


def form(*parts, end=b"--cut--\r\n"):
    opening = b"--cut\r\nContent-Disposition: form-data; "
    return b"".join(opening + names + b"\r\n\r\n" + data + b"\r\n" for names, data in parts) + end


@pytest.mark.parametrize("data", [EXPORT, EXPORT.rstrip(), gzip.compress(EXPORT)])
@pytest.mark.parametrize("name", ["Aufträge.csv", None])
def test_a_form_with_one_file(client, data, name):
    answer = client.post("/order-sizes", files={"upload": (name, data)})
    assert answer.json() == client.post("/order-sizes", content=EXPORT).raise_for_status().json()


def test_a_forms_other_fields_count_as_the_query(client):
    def post(**fields):
        return client.post("/order-sizes", files={"file": UNCLEAR}, data=fields)

    assert post(order_column="Tote").json()["order_column"] == "Tote"
    assert "/column" in refusals_in(post(column="Tote"))


def test_a_form_as_dot_net_writes_it(client):
    body = form((b"name=file; filename*=utf-8''a.csv", EXPORT), (b"name=order_column", b"1"))
    headers = {"Content-Type": 'multipart/form-data; boundary="cut"'}
    assert client.post("/order-sizes", content=body, headers=headers).json()["orders"] == 3


@pytest.mark.parametrize(
    ("cause", "parameter", "body"),
    [
        ("no boundary", "", EXPORT),
        ("cut short", "; boundary=cut", EXPORT),
        ("cut short", "; boundary=cut", form((b'filename="a"', EXPORT), end=b"")),
        ("0 files", "; boundary=cut", form()),
        ("2 files", "; boundary=cut", form(*[(b'filename="a"', EXPORT)] * 2)),
        ("more than 100 parts", "; boundary=cut", form(*[(b'name="a"', b"")] * 101)),
        ("do not end", "; boundary=cut", b"--cut\r\nA: b\r\n--cut--"),
        ("empty", "; boundary=cut", form((b'filename=""', b""))),
    ],
)
def test_a_faulty_form_is_explained(client, cause, parameter, body):
    headers = {"Content-Type": "multipart/form-data" + parameter}
    assert cause in refusals_in(client.post("/order-sizes", content=body, headers=headers))[""]
