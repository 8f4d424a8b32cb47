"""The way of a JSON request: key, body, remembered answer, and else a thread to work in."""

import hashlib
from collections.abc import Callable, Coroutine
from functools import partial
from typing import Any, get_type_hints

from fastapi import Request, Response
from fastapi.routing import APIRoute

from carousel_throughput import validated
from service.http.answers import CsvResponse, response_of, written
from service.http.api_key import require_api_key
from service.http.bodies import MAX_JSON_BYTES, MIB, HeldBody
from service.http.json_body import JSON, parse_and_clear, require_json
from service.worker.runtime import ANSWER_CACHE_BYTES, runtime_of

# These let in the most lines or picks that a route takes, with long ids and a time on each.
_MAX_BYTES = {
    **dict.fromkeys(("/replay", "/pick-list", "/slot", "/fit"), 128 * MIB),
    **dict.fromkeys(("/plan", "/swap-list"), 16 * MIB),
}
_ROOM_PER_BYTE = 5  # as objects, JSON takes this many times the memory of an export of its size
_LARGEST_ANSWER_KEPT = ANSWER_CACHE_BYTES // 64


class JsonRoute(APIRoute):
    """For a plain function from `body` to its `Work`. FastAPI documents it, and this class runs it,
    so that parsing, solving and writing all stay off the event loop."""

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        endpoint, path = self.endpoint, self.path.encode()
        model = get_type_hints(endpoint)["body"]
        most_bytes = _MAX_BYTES.get(self.path, MAX_JSON_BYTES)
        media_type = CsvResponse.media_type if self.response_class is CsvResponse else JSON

        def answer(body: bytearray, is_large: bool) -> list[bytes]:
            # No step has a name, so that each is freed as soon as the next is done.
            return written(endpoint(validated(model, parse_and_clear(body))).answer(), is_large)

        async def handle(request: Request) -> Response:
            runtime = runtime_of(request)
            require_api_key(request, runtime.settings.api_key)
            require_json(request)
            with HeldBody(runtime.room, most_bytes, _ROOM_PER_BYTE) as held:
                body = await held.read(request)
                # A larger body would take too long to hash here, and rarely comes twice.
                key = hashlib.sha256(body).digest() + path if len(body) <= MAX_JSON_BYTES else b""
                if content := runtime.answers.get(key):
                    runtime.metrics.answer_hits.inc()
                    return Response(content, media_type=media_type)
                runtime.metrics.answer_misses.inc()
                work = partial(answer, body, is_large=held.places > 0)
                parts = await runtime.threads.run(work, request.receive, held.places)
            if key and sum(map(len, parts)) <= _LARGEST_ANSWER_KEPT:
                runtime.answers[key] = b"".join(parts)
            runtime.metrics.answer_bytes.set(runtime.answers.currsize)
            runtime.metrics.note_operator_use()
            return response_of(parts, media_type)

        return handle
