"""The application factory."""

from importlib.metadata import version

from fastapi import FastAPI

from service.http.contract import DESCRIPTION, DocumentedApp
from service.http.lingering_close import LingeringClose
from service.http.path_prefix import PathPrefix
from service.http.problems import answer_errors_with_problems
from service.monitoring.request_log import RequestLog
from service.routes import exports, pages, questions, status
from service.settings import Settings
from service.worker.life_cycle import lifespan
from service.worker.runtime import Runtime


def create_app(settings: Settings | None = None) -> FastAPI:
    settings = settings or Settings()
    app = DocumentedApp(
        title="Carousel throughput",
        version=version("carousel-throughput"),
        description=DESCRIPTION,
        docs_url=None,
        redoc_url=None,
        # A redirect would drop a prefix that a proxy has stripped.
        redirect_slashes=False,
        separate_input_output_schemas=False,
        generate_unique_id_function=lambda route: route.name,
        lifespan=lifespan,
    )
    app.state.runtime = runtime = Runtime(settings)
    for routes in (questions, exports, status, pages):
        app.include_router(routes.router)
    answer_errors_with_problems(app)
    if prefix := settings.root_path.rstrip("/"):
        app.add_middleware(PathPrefix, prefix=prefix)
    app.add_middleware(RequestLog, metrics=runtime.metrics)
    app.add_middleware(LingeringClose)
    return app
