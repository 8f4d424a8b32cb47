"""Between the solver's arrays, in rotations, and the plain dicts of the independent checks."""

import numpy as np

import solver


def solver_wave(wave):
    rotation = wave["rotation_seconds"]
    lines = [line for order in wave["orders"] for line in order["lines"]]
    picks = [line.get("pick_seconds", wave["pick_seconds"]) for line in lines]
    return solver.Wave(
        carousels=wave["carousels"],
        bins=wave["bins"],
        order_lines=[len(order["lines"]) for order in wave["orders"]],
        line_carousels=[line["carousel"] for line in lines],
        line_bins=[line["bin"] for line in lines],
        line_pick_times=np.array(picks) / rotation,
        priorities=[order.get("priority", 0) for order in wave["orders"]],
        current_bins=wave.get("current_bins", [1] * wave["carousels"]),
        start_stop_time=wave["start_stop_seconds"] / rotation,
        switch_time=wave["switch_seconds"] / rotation,
        batch_size=wave["batch_size"],
        batch_time=wave["batch_seconds"] / rotation,
    )


def answer_of(wave, schedule):
    rotation = wave["rotation_seconds"]
    batches = [
        {"orders": [], "stops": [], "end_seconds": end * rotation} for end in schedule.batch_ends
    ]
    served = {}
    for order, batch in zip(wave["orders"], schedule.order_batches, strict=True):
        batches[batch]["orders"].append(order["id"])
        for line in order["lines"]:
            served.setdefault((batch, line["carousel"], line["bin"]), set()).add(order["id"])
    for stop, batch in enumerate(schedule.stop_batches):
        carousel, bin_ = schedule.stop_carousels[stop], schedule.stop_bins[stop]
        batches[batch]["stops"].append(
            {
                "carousel": carousel,
                "bin": bin_,
                "direction": ("none", "forward", "backward")[schedule.stop_directions[stop]],
                "pick_at_seconds": schedule.stop_pick_starts[stop] * rotation,
                "orders": served[batch, carousel, bin_],
            }
        )
    return {"batches": batches, "total_seconds": schedule.total * rotation}
