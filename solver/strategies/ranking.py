"""Which strategies take part in a comparison, and their places in it."""

from collections.abc import Sequence

from solver.errors import InputError
from solver.model.results import Ranked, Throughput
from solver.strategies import REGISTRY, strategy_named
from solver.strategies.strategy import Strategy


def candidates(names: Sequence[str] | None, reversible: bool) -> list[Strategy]:
    """The strategies named, or else all that the pod can follow, in the registry's order."""
    allowed = [each for each in REGISTRY.values() if reversible or not each.needs_reversible]
    if names is None:
        return allowed
    if isinstance(names, str) or not names:
        raise InputError("strategies", "must be a list of at least one strategy")
    for index, name in enumerate(names):
        if strategy_named(name, f"strategies/{index}") not in allowed:
            raise InputError(
                f"strategies/{index}",
                f"{name} needs a reversible carousel; with reversible false it must be one of "
                + ", ".join(each.name for each in allowed),
            )
    return [each for each in allowed if each.name in names]


def ranked(results: Sequence[Throughput]) -> tuple[Ranked, ...]:
    """The quickest first. A result ties with it if their errors together cover the difference."""
    best, *_ = in_order = sorted(results, key=lambda result: result.mean_sojourn)

    def place(result: Throughput) -> Ranked:
        shortfall = 1 - best.mean_sojourn / result.mean_sojourn
        both_errors = (
            best.accuracy.relative_error + (1 - shortfall) * result.accuracy.relative_error
        )
        return Ranked(result, 100 * shortfall, shortfall <= both_errors)

    return tuple(map(place, in_order))
