"""Lead time against load, with and without planning."""

import statistics
from pathlib import Path

import carousel_throughput
from benchmarks.planning.waves import Table, Wave, generated_day

_CHART = Path(__file__).parents[2] / "docs/images/lead-against-load.png"
_LOADS = (0.5, 0.7, 0.8, 0.9, 1.0, 1.1, 1.2, 1.3, 1.4)
_ORDERS, _DAYS = 900, 3
_FIGURES = {"Mean": "mean_lead_seconds", "Longest": "longest_lead_seconds"}
_METHODS = ("as they come", "planned")


def _minutes_at(load: float) -> dict[tuple[str, str], float]:
    """Each figure under each method, as a mean over the days."""
    days = (generated_day(_ORDERS, load, seed=seed) for seed in range(_DAYS))
    plans = [carousel_throughput.plan(**day, include_stops=False) for day in days]
    results = zip(_METHODS, ([plan.as_listed for plan in plans], plans), strict=True)
    return {
        (figure, method): statistics.mean(getattr(result, field) for result in by_day) / 60
        for method, by_day in results
        for figure, field in _FIGURES.items()
    }


def lead_against_load(_: dict[str, Wave]) -> Table:
    """Lead times in minutes, always on generated days. Also draws the manual's chart."""
    columns = [(figure, method) for figure in _FIGURES for method in _METHODS]
    yield ["Load", *map(", ".join, columns)]
    rows = []
    for load in _LOADS:
        rows.append(row := _minutes_at(load))
        yield [f"{load:.0%}", *(f"{row[column]:.1f}" for column in columns)]
    _draw(rows)


def _draw(rows: list[dict[tuple[str, str], float]]) -> None:
    from benchmarks.paper_figures import style  # only the chart needs Matplotlib

    style.apply()
    chart, [panels] = style.panels("Lead time against load", rows=1, columns=2, height=3.8)
    lines = (style.ORANGE, "s", "--"), (style.BLUE, "o", "-")
    for axes, figure in zip(panels, _FIGURES, strict=True):
        for method, (colour, marker, dashes) in zip(_METHODS, lines, strict=True):
            minutes = [row[figure, method] for row in rows]
            percents = [100 * load for load in _LOADS]
            axes.plot(percents, minutes, dashes, color=colour, marker=marker, label=method)
        axes.set(xlabel="Arrivals, in % of the rate without planning", ylim=(0, None))
        axes.set(ylabel=f"{figure} lead time, minutes")
    style.legend_below(chart, panels[0], columns=2)
    style.save(chart, _CHART)
