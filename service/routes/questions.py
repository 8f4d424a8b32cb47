"""The routes that take a question as JSON."""

from fastapi import APIRouter

from carousel_throughput import Work, models, prepare
from service.http.contract import JSON_ERRORS
from service.routes.json_route import JsonRoute

router = APIRouter(route_class=JsonRoute, responses=JSON_ERRORS, tags=["pod"])


@router.post(
    "/throughput",
    summary="Orders per hour for one strategy",
    response_model=models.ThroughputResult,
)
def throughput(body: models.ThroughputRequest) -> Work[models.ThroughputResult]:
    """The steady rate of one picker with orders always waiting, and where the time goes."""
    return prepare(body)


@router.post(
    "/throughput/batch",
    summary="Orders per hour for many scenarios",
    response_model=models.BatchResult,
)
def throughput_batch(body: models.BatchRequest) -> Work[models.BatchResult]:
    """The same as POST /throughput for each scenario. The limits on work hold for all together."""
    return prepare(body)


@router.post(
    "/sojourn",
    summary="The distribution of the time per order or batch",
    response_model=models.SojournResult,
)
def sojourn(body: models.SojournRequest) -> Work[models.SojournResult]:
    """The sojourn time is the picker's time for one order: switch, wait, travel and picking. With
    `orders_span_carousels` it is the time for one batch, its change of totes included."""
    return prepare(body)


@router.post(
    "/compare", summary="Rank the strategies for a pod", response_model=models.CompareResult
)
def compare(body: models.CompareRequest) -> Work[models.CompareResult]:
    """Every strategy that the hardware allows, best first. In simulation all get the same
    orders."""
    return prepare(body)


@router.post("/what-if", summary="Rank the changes to a pod", response_model=models.WhatIfResult)
def what_if(body: models.WhatIfRequest) -> Work[models.WhatIfResult]:
    """Tries, where they apply: the best other strategy, each other `change_carousel`, one carousel
    more and one fewer, the batch doubled and halved, and each duration 10% shorter. In simulation
    all get the same orders."""
    return prepare(body)


@router.post("/route", summary="The moves for one real order", response_model=models.RouteResult)
def route(body: models.RouteRequest) -> Work[models.RouteResult]:
    """The stops and directions that a strategy takes, by the function that the simulator runs.

    Ties go to the shorter preparation, then a forward first move, then a forward sweep.
    """
    return prepare(body)


@router.post(
    "/replay", summary="The schedule of a wave as it is listed", response_model=models.ReplayResult
)
def replay(body: models.ReplayRequest) -> Work[models.ReplayResult]:
    """Fills the batches with the orders as they are listed, whatever their `priority`, and gives
    the exact time of every stop and of the wave's end."""
    return prepare(body)


@router.post("/plan", summary="Batch and sequence a wave", response_model=models.PlanResult)
def plan(body: models.PlanRequest) -> Work[models.PlanResult]:
    """Chooses the batches, their sequence, each carousel's route and the picker's path. The wave
    never ends later than as listed, and no order comes in a later batch than a less urgent one."""
    return prepare(body)
