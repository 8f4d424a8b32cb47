"""A pod's times, fitted to a log of its picks. They are in seconds, since no rotation is known yet.

The gap from one confirmation to the next is a lead-in and then a pick. The lead-in lasts until the
picker and the bin are both there, and follows from the pod's times. The pick is random, with the
same distribution for every line, whose shape is not assumed. A gap's *excess* is what it takes
beyond the lead-in and the mean pick.

    fit.py            the whole course, which is the place to start reading
    log.py            the log, and what happened between each pick and the one before
    stamps.py         whether the log's times say when each pick ended
    gaps.py           the gaps that given times and a given controller lead to
    pauses.py         which gaps hold a break
    waits.py          which hold a short wait for orders
    least_squares.py  the times that fit the other gaps best
    estimates.py      the error of each time, and whether the log tells it at all
    unknown.py        why it does not
    controllers.py    whether the carousels turn as the model assumes
    misfits.py        where else the pod differs from the model
    rates.py          the logged rate beside the modelled one
"""
