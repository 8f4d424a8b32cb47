"""Between the solver's arrays, in rotations, and the plain dicts of the independent checks."""

from carousel_throughput.models import PlanRequest, ReplayResult
from carousel_throughput.waves import in_rotations, in_seconds


def solver_wave(wave):
    return in_rotations(PlanRequest(**wave))


def answer_of(wave, schedule):
    request = PlanRequest(**wave)
    fields = in_seconds(request, in_rotations(request), schedule)
    return ReplayResult(**fields).model_dump(mode="json")
