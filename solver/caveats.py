"""Warnings about the assumptions that a scenario strains."""

from collections.abc import Iterator

from solver.model.caveat import Caveat
from solver.model.method import Method
from solver.model.pod import Pod
from solver.model.results import Accuracy
from solver.strategies.strategy import Strategy

_NOTICEABLE_ERROR = 0.01


def about_batches(carousels: int, batch_size: int, change_carousel: str) -> Iterator[Caveat]:
    if carousels > 1 and batch_size > 1 and change_carousel == "after_order":
        yield Caveat(
            "batches_after_order",
            "With change_carousel after_order, the picker stays at one carousel for its whole "
            "share of a batch, and waits while it turns. Batches are usually picked with "
            "when_ready, which is often much faster.",
        )


def _about_strategy(strategy: Strategy, pod: Pod) -> Iterator[Caveat]:
    is_foreseen = len(pod.order_sizes) > 1 and not pod.orders_span_carousels
    if strategy.needs_time_available and is_foreseen and pod.pick_time > 0 and pod.pick_cv > 0:
        yield Caveat(
            "needs_foresight",
            f"{strategy.name} must know when the picker will arrive as the carousel starts to "
            "move. With random pick times (pick_cv above 0) that is foresight, so a real pod will "
            "do somewhat worse.",
        )
    if strategy.claims_optimality and pod.bin_weights and len(set(pod.bin_weights)) > 1:
        yield Caveat(
            "not_proven_optimal",
            f"With unequal bin_weights, {strategy.name} is a good rule but not proven optimal: "
            "where one order ends affects the next.",
        )
    if strategy.claims_optimality and pod.finishes_out_of_turn:
        yield Caveat(
            "not_proven_optimal",
            f"With change_carousel after_stop, {strategy.name} is a good rule but not proven "
            "optimal: it plans as if the picker stayed for the whole order.",
        )


def _about_error(method: Method, accuracy: Accuracy) -> Iterator[Caveat]:
    error, is_simulated = accuracy.relative_error, accuracy.method == "simulation"
    if is_simulated and method.aim is not None:
        if error > method.aim:
            yield Caveat(
                "target_error_missed",
                f"The simulation reached its limit on work before a target_error of "
                f"{method.aim:g}. The mean may be off by {100 * error:.2g}%.",
            )
    elif error > _NOTICEABLE_ERROR:
        remedy = "simulated_orders" if is_simulated else "grid_cells"
        yield Caveat("large_error", f"The mean may be off by {error:.1%}. Raise {remedy}.")


def about_pod(strategy: Strategy, pod: Pod) -> Iterator[Caveat]:
    """What holds however the pod is solved."""
    yield from _about_strategy(strategy, pod)
    yield from about_batches(len(pod.order_sizes), pod.batch_size, pod.change_carousel)
    if pod.change_carousel == "after_stop" and pod.bins is None:
        yield Caveat(
            "switch_for_each_line",
            "Without bins every line is a stop of its own, so after_stop pays a switch for each "
            "line. Give bins to let lines share a stop.",
        )


def caveats(strategy: Strategy, pod: Pod, method: Method, accuracy: Accuracy) -> tuple[Caveat, ...]:
    return (*about_pod(strategy, pod), *_about_error(method, accuracy))
