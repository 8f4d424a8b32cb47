"""The page, its examples, the manual and the API reference.

Links are relative, so any path prefix works.
"""

from importlib.resources import files
from pathlib import Path

from fastapi import APIRouter, Response
from fastapi.responses import RedirectResponse
from starlette.exceptions import HTTPException

from service import manual

router = APIRouter(include_in_schema=False)

_SERVICE = Path(__file__).parent.parent
_SWAGGER = Path(str(files("fastapi_swagger.resources")))
# Stated here because Windows takes these from a registry that often has them wrong.
_MEDIA_TYPES = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "text/javascript",
    ".png": "image/png",
    ".svg": "image/svg+xml",
    ".csv": "text/csv",
}
_OWN_HOST_ONLY = "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'self'"
# Swagger UI and the manual's aligned columns set styles on their elements.
_WITH_INLINE_STYLES = f"{_OWN_HOST_ONLY}; style-src 'self' 'unsafe-inline'"
_ASSETS = {
    path.relative_to(folder).as_posix(): path
    for folder in (_SERVICE / "page", _SERVICE / "reference", _SWAGGER)
    for path in folder.rglob("*")
    if path.suffix in _MEDIA_TYPES and path.suffix != ".html"
}
_EXAMPLES = {path.name: path for path in manual.ROOT.glob("examples/*.csv")}


def _response(content: str | bytes, suffix: str, policy: str) -> Response:
    headers = {"Content-Security-Policy": policy, "Cache-Control": "no-cache"}
    return Response(content, headers=headers, media_type=_MEDIA_TYPES[suffix])


def _file(path: Path, policy: str = _OWN_HOST_ONLY) -> Response:
    return _response(path.read_bytes(), path.suffix, policy)


@router.get("/")
def page() -> Response:
    return _file(_SERVICE / "page" / "index.html")


@router.get("/docs")
def docs() -> Response:
    return _file(_SERVICE / "reference" / "index.html", _WITH_INLINE_STYLES)


@router.get("/manual")
def manual_without_slash() -> Response:
    return RedirectResponse("manual/")


@router.get("/manual/{name:path}")
def manual_file(name: str) -> Response:
    name = name or "README.md"
    if name not in manual.FILES:
        raise HTTPException(404)
    if name.endswith(".md"):
        return _response(manual.rendered(name), ".html", _WITH_INLINE_STYLES)
    return _file(manual.FILES[name])


@router.get("/assets/{name:path}")
def asset(name: str) -> Response:
    if name not in _ASSETS:
        raise HTTPException(404)
    return _file(_ASSETS[name])


@router.get("/examples/{name}")
def example(name: str) -> Response:
    if name not in _EXAMPLES:
        raise HTTPException(404)
    return _file(_EXAMPLES[name])
