"""The routes that take a question as JSON."""

from fastapi import APIRouter

from carousel_throughput import Work, models, prepare
from service.http.answers import CsvResponse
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
    "/replay", summary="The schedule of orders as they come", response_model=models.ReplayResult
)
def replay(body: models.ReplayRequest) -> Work[models.ReplayResult]:
    """Fills the batches with the orders as they are released, or else as they are listed, whatever
    their `priority`. A free picker never waits for a batch to fill. Gives the exact time of every
    stop, and the lead times."""
    return prepare(body)


@router.post("/plan", summary="Batch and sequence a wave", response_model=models.PlanResult)
def plan(body: models.PlanRequest) -> Work[models.PlanResult]:
    """Chooses the batches, their sequence, each carousel's route and the picker's path, and heeds
    each order's `priority`. It aims first for little lateness. Then it aims for an early end, or
    with releases for short lead times, and it never looks ahead at later releases."""
    return prepare(body)


@router.post(
    "/pick-list",
    summary="A schedule as a CSV file",
    response_class=CsvResponse,
    response_model=None,
)
def pick_list(body: models.PickListRequest) -> Work[str]:
    """A row for each line, in the order of picking. It is the file that the command writes: UTF-8
    with a byte order mark, and safe to open in a spreadsheet."""
    return prepare(body)


@router.post("/size", summary="How many pods a site needs", response_model=models.SizeResult)
def size(body: models.SizeRequest) -> Work[models.SizeResult]:
    """Simulates whole days, the same for every number of pods, and finds the fewest pods that have
    the promised share of orders on time."""
    return prepare(body)


@router.post("/fit", summary="A pod's real times, from its log", response_model=models.FitResult)
def fit(body: models.FitRequest) -> Work[models.FitResult]:
    """Fits the pod's five durations and the spread of its pick times to confirmed picks, and checks
    the model against the log."""
    return prepare(body)


@router.post("/slot", summary="Where each item should lie", response_model=models.SlotResult)
def slot(body: models.SlotRequest) -> Work[models.SlotResult]:
    """Learns from past orders which items should trade places, and measures the gain on orders that
    it has not learnt from."""
    return prepare(body)


@router.post(
    "/swap-list", summary="Swaps as a CSV file", response_class=CsvResponse, response_model=None
)
def swap_list(body: models.SwapListRequest) -> Work[str]:
    """A row for each swap of POST /slot, in the format of POST /pick-list."""
    return prepare(body)
