"""How many pods a site needs to keep its promise."""

import math
from collections.abc import Callable, Iterator
from typing import Any

import solver
from carousel_throughput.models import SiteOption, SiteStock, SizeRequest, SizeResult
from carousel_throughput.models.fields import warned
from carousel_throughput.scenarios import SECONDS_PER_HOUR, set_up
from carousel_throughput.work import ask, set_out


def size(**fields: Any) -> SizeResult:
    """The fewest pods that get orders done on time. Takes the fields of `models.SizeRequest`."""
    return ask(SizeRequest, fields)


@set_out.register
def _size(request: SizeRequest, _job: solver.Job) -> Callable[[], SizeResult]:
    setup = set_up(request.model_copy(update={"orders_span_carousels": True}))
    # The solver has the pod's other durations in rotations, so this slows all five alike.
    rotation = setup.rotation_seconds / request.picking_share
    site = solver.Site(
        pod=setup.pod,
        strategy=request.strategy,
        days=tuple(
            solver.KindOfDay(day.orders_waiting, tuple(day.orders_by_hour)) for day in request.days
        ),
        hour=SECONDS_PER_HOUR / rotation,
        shift=request.shift_seconds / rotation,
        lead=(request.lead_seconds or math.inf) / rotation,
        promise=request.on_time_share,
        is_copied=request.stock is SiteStock.COPIED,
        site_carousels=request.site_carousels,
        planned=request.planned,
        reversible=request.reversible,
        pods=request.pods,
    )
    solve = solver.prepare_sizing(site, setup.method)

    def answer() -> SizeResult:
        found = solve()
        options = [
            SiteOption(
                pods=option.pods,
                carousels=option.carousels,
                on_time_share=option.on_time_share,
                on_time_error=option.on_time_error,
                mean_lead_seconds=option.mean_lead * rotation,
                p95_lead_seconds=option.p95_lead * rotation,
                lines_per_hour=option.lines_per_rotation * site.hour,
                backlog_by_hour=option.backlog_by_hour,
                simulated_days=option.simulated_days,
            )
            for option in found.options
        ]
        warnings = warned([*found.warnings, *_about_unused_fields(request)])
        return SizeResult(pods=found.pods, options=options, **warnings)

    return answer


def _about_unused_fields(request: SizeRequest) -> Iterator[solver.Caveat]:
    if request.orders_span_carousels is False:
        yield solver.Caveat(
            "field_not_used",
            "orders_span_carousels is false, but at a site an order's lines are always spread over "
            "the carousels. The answer assumes that they are.",
        )
