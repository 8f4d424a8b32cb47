"""The library answers and refuses as the service does."""

import pickle
import subprocess
import sys

import numpy as np
import pytest

import carousel_throughput
from tests.service.bodies import ORDER, SCENARIO
from tests.service.problem_checks import problem_in
from tests.service.test_contract import CSV_PATHS, JSON_PATHS, OPERATIONS, POST_PATHS, model_in


def function_for(path):
    return getattr(carousel_throughput, OPERATIONS["post", path]["operationId"])


@pytest.mark.parametrize("path", JSON_PATHS)
def test_a_function_gives_the_answers_and_errors_of_its_route(client, path):
    [example] = model_in(OPERATIONS["post", path]["requestBody"])["examples"]
    answer, response = function_for(path)(**example), client.post(path, json=example)
    if path in CSV_PATHS:
        assert answer.encode() == response.content
    else:
        assert answer.model_dump(mode="json", exclude_none=True) == response.json()
    wrong = example | {"rotation_second": 60}
    with pytest.raises(carousel_throughput.InputError) as refusal:
        function_for(path)(**wrong)
    assert str(refusal.value) == problem_in(client.post(path, json=wrong), 422)["detail"]


@pytest.mark.parametrize("path", POST_PATHS)
def test_every_post_route_has_a_public_function(path):
    assert function_for(path).__name__ in carousel_throughput.__all__


def test_values_from_numpy_and_tuples_are_taken():
    given = {
        "bins": np.int64(20),
        "line_bins": np.array([3, 5, 17]),
        "rotation_seconds": np.int32(1),
    }
    expected = carousel_throughput.route(**ORDER)
    assert carousel_throughput.route(**ORDER | given) == expected
    assert carousel_throughput.route(**ORDER | {"line_bins": (3, 5, 17)}) == expected


def test_results_and_errors_can_cross_between_processes():
    answer = carousel_throughput.throughput(**SCENARIO)
    assert pickle.loads(pickle.dumps(answer)) == answer
    error = carousel_throughput.InputError(("/order_column", "is unclear"), columns=["A", "B"])
    copy = pickle.loads(pickle.dumps(error))
    assert (str(copy), copy.columns) == ("order_column: is unclear", ("A", "B"))


def test_the_library_loads_no_server():
    script = "import sys, carousel_throughput; sys.exit('fastapi' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
