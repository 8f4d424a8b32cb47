"""The optional API key."""

import hashlib
import hmac

from fastapi import Request
from pydantic import SecretStr

from service.http.problems import ProblemError

HEADER = "X-API-Key"


def require_api_key(request: Request, key: SecretStr | None) -> None:
    if key is None:
        return
    given = request.headers.get(HEADER, "").encode("latin-1")
    # Digests have one length, so the time taken does not tell the key's length either.
    digests = (hashlib.sha256(text).digest() for text in (given, key.get_secret_value().encode()))
    if not hmac.compare_digest(*digests):
        detail = f"The {HEADER} header {'is not the API key' if given else 'is missing'}."
        raise ProblemError(401, detail, {"WWW-Authenticate": "APIKey"})
