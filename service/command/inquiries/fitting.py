"""`fit`, which asks for the times of the pod that wrote a log."""

from carousel_throughput import models
from service.command.asking import Answer, Inquiry, answered
from service.command.options import spelled

_ANY_PICKS = [{"at_seconds": 0, "carousel": 1, "bin": 1}]


def fit(inquiry: Inquiry) -> Answer:
    inquiry.request(models.FitRequest, picks=_ANY_PICKS)
    export = inquiry.read_lines(as_picks=True)
    answer = answered(export, inquiry.request(models.FitRequest, picks=export.picks))
    found = {name: each for name, each in answer.result if isinstance(each, models.Estimate)}
    if found:
        spread = found.pop("pick_cv", None)  # a wave's pick times are given, so it takes none
        shape = [f"{spelled(name)} {inquiry.given[name]}" for name in ("carousels", "bins")]
        times = [f"{spelled(name)} {round(each.value, 2):g}" for name, each in found.items()]
        inquiry.remarks.append(f"Flags for the other commands: {' '.join(shape + times)}")
        if spread:
            inquiry.remarks.append(
                f"For size, compare and what-if, add: --pick-cv {spread.value:.2f}"
            )
    return answer
