"""The questions that the solver answers, each as a job of its own."""

from collections.abc import Sequence

from solver.job import AUTO, DEFAULT_QUANTILES, Job
from solver.model.method import Method
from solver.model.pod import ChangeCarousel, Pod
from solver.model.results import Ranked, Sojourn, Throughput
from solver.model.selection import Start
from solver.model.wave import Schedule, Wave
from solver.planning.plan import Plan, Search


def throughput(pod: Pod, strategy: str, *, method: Method = AUTO) -> Throughput:
    """The mean time per order in the steady state, and its parts."""
    return Job().throughput(pod, strategy, method=method)()


def sojourn(
    pod: Pod,
    strategy: str,
    *,
    quantiles: Sequence[float] = DEFAULT_QUANTILES,
    at: Sequence[float] | None = None,
    order_number: int | None = None,
    start: Start = "idle",
    given_lines: int | None = None,
    method: Method = AUTO,
) -> Sojourn:
    """The distribution of the time per order, at the times `at` or over a range fit for a plot.

    By default it is that of all orders in the steady state. `order_number` selects the k-th order
    after a `start`, and `given_lines` the orders of one size. Where orders span the carousels, the
    time is that of a whole batch.
    """
    return Job().sojourn(
        pod,
        strategy,
        quantiles=quantiles,
        at=at,
        order_number=order_number,
        start=start,
        given_lines=given_lines,
        method=method,
    )()


def compare(
    pod: Pod,
    strategies: Sequence[str] | None = None,
    *,
    reversible: bool = True,
    method: Method = AUTO,
) -> tuple[Ranked, ...]:
    """The strategies, best first; by default all that the hardware allows."""
    return Job().compare(pod, strategies, reversible=reversible, method=method)()


def replay(wave: Wave, strategy: str, change_carousel: ChangeCarousel) -> Schedule:
    """The exact schedule of a wave whose orders are batched as they are listed."""
    return Job().replay(wave, strategy, change_carousel)()


def plan(wave: Wave, *, reversible: bool = True, search: Search = "quick", seed: int = 0) -> Plan:
    """The shortest schedule that the search finds. The same arguments give the same plan."""
    return Job().plan(wave, reversible=reversible, search=search, seed=seed)()
