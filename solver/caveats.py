"""Warnings about the assumptions that a scenario strains."""

from solver.method import Method
from solver.pod import Pod
from solver.results import Accuracy
from solver.strategies.strategy import Strategy

_NOTICEABLE_ERROR = 0.01


def about_batches(carousels: int, batch_size: int, change_carousel: str) -> list[str]:
    if carousels > 1 and batch_size > 1 and change_carousel == "after_order":
        return [
            "With change_carousel after_order, the picker stays at one carousel for its whole "
            "share of a batch, and waits while it turns. Batches are usually picked with "
            "when_ready, which is often much faster."
        ]
    return []


def _about_strategy(strategy: Strategy, pod: Pod) -> list[str]:
    found = []
    is_foreseen = len(pod.order_sizes) > 1 and not pod.orders_span_carousels
    if strategy.needs_time_available and is_foreseen and pod.pick_time > 0 and pod.pick_cv > 0:
        found.append(
            f"{strategy.name} must know when the picker will arrive as the carousel starts to "
            "move. With random pick times (pick_cv above 0) that is foresight, so a real pod will "
            "do somewhat worse."
        )
    if strategy.claims_optimality and pod.bin_weights and len(set(pod.bin_weights)) > 1:
        found.append(
            f"With unequal bin_weights, {strategy.name} is a good rule but not proven optimal: "
            "where one order ends affects the next."
        )
    if strategy.claims_optimality and pod.finishes_out_of_turn:
        found.append(
            f"With change_carousel after_stop, {strategy.name} is a good rule but not proven "
            "optimal: it plans as if the picker stayed for the whole order."
        )
    return found


def _about_error(method: Method, accuracy: Accuracy) -> list[str]:
    error, is_simulated = accuracy.relative_error, accuracy.method == "simulation"
    if is_simulated and method.aim is not None:
        why = f"The simulation reached its limit on work before a target_error of {method.aim:g}."
        return [f"{why} The mean may be off by {100 * error:.2g}%."] if error > method.aim else []
    remedy = "simulated_orders" if is_simulated else "grid_cells"
    is_noticeable = error > _NOTICEABLE_ERROR
    return [f"The mean may be off by {error:.1%}. Raise {remedy}."] if is_noticeable else []


def caveats(strategy: Strategy, pod: Pod, method: Method, accuracy: Accuracy) -> tuple[str, ...]:
    found = _about_strategy(strategy, pod)
    found += about_batches(len(pod.order_sizes), pod.batch_size, pod.change_carousel)
    if pod.change_carousel == "after_stop" and pod.bins is None:
        found.append(
            "Without bins every line is a stop of its own, so after_stop pays a switch for each "
            "line. Give bins to let lines share a stop."
        )
    return (*found, *_about_error(method, accuracy))
