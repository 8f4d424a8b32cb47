"""Starts this environment's `carousel serve` and sends it one request of each kind."""

import json
import sys
from collections.abc import Iterator
from contextlib import closing

from tests.drill.client import Client
from tests.drill.mix import Mix
from tests.live_server import Server, running_server

_PAGES = ("/", "/docs", "/assets/reference.js", "/assets/swagger-ui-bundle.js")


def _faults(server: Server) -> Iterator[str]:
    def get(path: str) -> bytes:
        answer = Client(server.port).get_once(path)
        if answer.status != 200:
            sys.exit(f"GET {path} gave {answer}\n{server.log()}")
        return answer.body

    routes = json.loads(get("/openapi.json"))["paths"]
    for path in (*_PAGES, *(path for path in routes if "get" in routes[path])):
        get(path)

    strategies = [strategy["name"] for strategy in json.loads(get("/strategies"))]
    unanswered = {path for path in routes if "post" in routes[path]}
    with closing(Client(server.port)) as client:
        for request in Mix(strategies, seed=1).one_of_each():
            answer, path = client.post(request), request.path.partition("?")[0]
            print(f"POST {path}: {answer.status}")
            if answer.has_failed or (answer.status == 200) != request.is_valid:
                yield f"{request} gave {answer}"
            if answer.status == 200:
                unanswered.discard(path)
    yield from (f"No request was answered on {path}." for path in sorted(unanswered))


def main() -> None:
    with running_server() as server:
        if faults := list(_faults(server)):
            sys.exit("\n".join((server.log(), *faults)))


if __name__ == "__main__":
    main()
