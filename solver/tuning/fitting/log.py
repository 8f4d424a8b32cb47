"""A log of picks, and what happened between each pick and the one before it."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import NDArray

from solver.arrays import Floats, Ints
from solver.runtime.progress import checkpoint

Flags = NDArray[np.bool_]

_TICKS = (3600, 60, 30, 15, 10, 6, 5, 2, 1, 0.1)
_FINEST_TICK = 0.01
_GAPS_FOR_A_TICK = 20_000


@dataclass(frozen=True)
class PickLog:
    """The arrays have one entry for each line. Equal times stand in the order of picking."""

    bins: int
    reversible: bool
    seconds: Floats
    """When the pick was confirmed."""
    line_carousels: Ints
    line_bins: Ints
    line_batches: Ints
    """Any numbers. Totes are changed where one differs from that of the pick before."""


@dataclass(frozen=True)
class Steps:
    """A step leads from one confirmation to the next. The arrays have them in order of time."""

    tick: float
    """The seconds to which the log's clock rounds."""
    gap: Floats
    """The seconds since the confirmation before."""
    lines: Floats
    """The lines that were confirmed."""
    carousel: Ints
    switches: Flags
    opens_batch: Flags
    since_batch: Floats
    """The seconds from the end of the previous batch to the confirmation before."""
    steps_away: Ints
    """How many confirmations on other carousels came since this carousel's last."""
    head_start: Floats
    """The seconds that those took, in which this carousel was free to turn."""
    forward: Floats
    """The share of a rotation from the carousel's previous bin forward to this one."""
    has_origin: Flags
    """False at a carousel's first pick, since the log does not say where it came from."""
    totes_vary: bool = False
    """Whether tote changes were found to differ much in length."""

    def __len__(self) -> int:
        return len(self.gap)

    def __getitem__(self, chosen: slice) -> Self:
        arrays = {name: each[chosen] for name, each in vars(self).items() if np.ndim(each)}
        return replace(self, **arrays)

    @property
    def same_stop(self) -> Flags:
        return ~self.switches & ~self.opens_batch & (self.forward == 0)


def _tick(gaps: Floats) -> float:
    """The coarsest usual tick that divides nearly all gaps. A few may have been typed in."""
    gaps = gaps[gaps > _FINEST_TICK / 2][:_GAPS_FOR_A_TICK]
    for tick in _TICKS:
        is_off = np.abs(gaps - tick * np.round(gaps / tick)) > _FINEST_TICK / 2
        if is_off.sum() <= len(gaps) / 20:
            return tick
    return _FINEST_TICK


def _previous_on_carousel(carousels: Ints) -> Ints:
    """The index of the pick before on the same carousel, or a pick's own if there is none."""
    previous = np.arange(len(carousels))
    for carousel in np.unique(carousels):
        own = np.flatnonzero(carousels == carousel)
        previous[own[1:]] = own[:-1]
    return previous


def steps_of(log: PickLog, joined: Flags | None = None) -> Steps:
    """`joined` marks the steps, if any, whose line was confirmed together with the one before."""
    checkpoint()
    order = np.argsort(log.seconds, kind="stable")
    ends = np.arange(len(order)) if joined is None else np.flatnonzero(np.append(~joined, True))
    kept = order[ends]
    seconds, batches = log.seconds[kept], log.line_batches[kept]
    carousels, bins = log.line_carousels[kept], log.line_bins[kept]
    checkpoint()
    this = np.arange(1, len(ends))
    before, origin = this - 1, _previous_on_carousel(carousels)[this]
    opens_batch = batches[this] != batches[before]
    batch_before_ended = np.maximum.accumulate(np.where(opens_batch, before, 0))
    checkpoint()
    return Steps(
        tick=_tick(np.diff(seconds)),
        gap=np.diff(seconds),
        lines=np.diff(ends).astype(np.float64),
        carousel=carousels[this],
        switches=carousels[this] != carousels[before],
        opens_batch=opens_batch,
        since_batch=seconds[before] - seconds[batch_before_ended],
        steps_away=np.maximum(before - origin, 0),
        head_start=np.maximum(seconds[before] - seconds[origin], 0),
        forward=(bins[this] - bins[origin]) % log.bins / log.bins,
        has_origin=origin != this,
    )
