"""What the drill saw, and whether that passes."""

import statistics
from collections.abc import Iterator
from dataclasses import dataclass

from tests.drill.load import CONNECTIONS
from tests.drill.servers import Memory, Retries

FULL_REQUESTS = 100_000
_MOST_RESIDENT_MIB = 1024
_MOST_GROWTH_MIB = 8


def _growth(samples: list[Memory]) -> float:
    """Beyond the caches, which are bounded, from the middle third of the samples to the last.

    The first third is left to warm up, and medians pass over a request's working memory.
    """
    beyond_caches = [sample.resident - sample.cached for sample in samples]
    third = len(samples) // 3
    before, after = beyond_caches[third:-third], beyond_caches[-third:]
    return statistics.median(after) - statistics.median(before)


@dataclass(frozen=True)
class Outcome:
    """Of a drill that ran to its end, so without a wrong answer or a failed request."""

    is_full: bool
    """A shorter drill ends while the heap still grows around the filling caches."""
    latencies: list[float]
    seconds: float
    distinct: int
    memory: dict[str, list[Memory]]
    after_stop: Retries
    after_kill: Retries
    cut_in_half: int

    def figures(self) -> Iterator[str]:
        latencies = self.latencies
        percentiles = statistics.quantiles(latencies, n=100)
        yield (
            f"requests: {len(latencies):,} ({self.distinct:,} distinct) on {CONNECTIONS} "
            f"connections in {self.seconds:.0f} s, {len(latencies) / self.seconds:,.0f} a second"
        )
        yield (
            f"latency: median {1000 * percentiles[49]:.1f} ms, 99th percentile "
            f"{1000 * percentiles[98]:.0f} ms, longest {1000 * max(latencies):.0f} ms"
        )
        for how, retries in (("SIGTERM", self.after_stop), ("SIGKILL", self.after_kill)):
            yield (
                f"retried by nginx after {how}: {retries.refused} refused, "
                f"{retries.turned_away} answered 503, {retries.cut_off} cut off"
            )
        yield f"retried by the client after SIGKILL: {self.cut_in_half} answers cut in half"
        for name, samples in self.memory.items():
            yield f"{name} resident MiB: {' '.join(f'{each.resident:.0f}' for each in samples)}"
            yield f"{name} cached MiB: {' '.join(f'{each.cached:.0f}' for each in samples)}"
            yield f"{name} growth: {_growth(samples):+.1f} MiB, peak {samples[-1].peak:.0f} MiB"

    def faults(self) -> Iterator[str]:
        if not self.after_kill.cut_off:
            yield "nginx retried no request that the kill cut off"
        for name, samples in self.memory.items():
            if self.is_full and _growth(samples) > _MOST_GROWTH_MIB:
                yield f"{name} grew by more than {_MOST_GROWTH_MIB} MiB"
            if samples[-1].peak > _MOST_RESIDENT_MIB:
                yield f"{name} held more than {_MOST_RESIDENT_MIB} MiB"
