from datetime import date, datetime, time, timedelta

import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from carousel_throughput import order_sizes
from tests.carousel_throughput.order_files.exports import (
    as_csv,
    as_xlsx,
    field_of,
    left_out,
    placed,
    refused,
    saved,
    table,
    warning,
    workbook,
)

FIRST, SECOND = datetime(2026, 3, 4, 0, 5), datetime(2026, 3, 17, 14, 30)
GAP = (SECOND - FIRST).total_seconds()


def export(names, *rows):
    return [
        ["Order", "Item", *names.split("|")],
        *([i, "a", *row] for i, row in enumerate(rows, 1)),
    ]


def releases(data, **query):
    return [order.release_seconds for order in placed(data, details=True, **query).orders]


def hours(found):
    return {
        day.date: [h for h, n in enumerate(day.orders_by_hour) for _ in range(n)]
        for day in found.days
    }


def assert_both_times(data):
    assert releases(data) == [0, GAP]
    assert hours(order_sizes(data)) == {"2026-03-04": [0], "2026-03-17": [14]}


@pytest.mark.parametrize(
    "form",
    [
        "%Y-%m-%d %H:%M:%S",
        "%Y-%m-%dT%H:%M",
        "%Y-%m-%dT%H:%M:%S.%fZ",
        "%Y-%m-%d %H:%M:%S +0100",
        "%Y/%m/%d %H:%M",
        "%Y%m%d%H%M%S",
        "%Y%m%dT%H%M%SZ",
        "%m/%d/%Y %I:%M %p",
        "%m/%d/%y %I:%M:%S%p",
        "%d/%m/%Y %H:%M",
        "%d.%m.%y %H:%M",
        "%d.%m.%Y, %H:%M Uhr",
        "%d.%m.%Y %H.%M",
        "%d-%m-%Y %Hh%M",
        "%d-%b-%y %I.%M.%S.%f %p",
        "%d%b%Y:%H:%M:%S",
        "%b %d %Y %I:%M:%S:000%p",
        "%A, %B %d, %Y at %I:%M %p",
        "%a %b %d %H:%M:%S UTC %Y",
        "%a, %d %b %Y %H:%M:%S GMT",
        "%H:%M %d/%m/%Y",
        "%Y年%m月%d日 %H:%M",
        "%Y-%m-%d-%H.%M.%S.%f",
    ],
)
def test_ways_to_write_a_time(form):
    assert_both_times(as_csv(export("Order Date", [FIRST.strftime(form)], [SECOND.strftime(form)])))


@pytest.mark.parametrize(
    "cells",
    [
        ("4. März 2026 00:05", "17. Mrz 2026 14:30"),
        ("mer. 4 mars 2026 0h05", "mar. 17 mars 2026 14h30"),
        ("4 de marzo de 2026 12:05 a. m.", "17 de marzo de 2026 2:30 p. m."),
        ("March 4th, 2026 12:05am", "Mar 17, 2026 2:30 PM"),
        ("46085.003472222", "46098,604166667"),
        ("1772582700", "1773757800000"),
    ],
)
def test_month_names_and_counted_times(cells):
    assert_both_times(as_csv(export("Created", *zip(cells))))


@pytest.mark.parametrize("from_1904", [False, True])
def test_a_workbooks_own_dates(from_1904):
    book = workbook(export("Released", [FIRST], [SECOND]))
    book.epoch = CALENDAR_MAC_1904 if from_1904 else book.epoch
    assert_both_times(saved(book))


@pytest.mark.parametrize(
    "names",
    [
        "Date|Time",
        "Order Date|Order Time",
        "Datum|Uhrzeit",
        "ERDAT|ERZET",
        "ORD_DT|ORD_TM",
        "Fecha|Hora",
    ],
)
@pytest.mark.parametrize(
    "rows",
    [
        [(FIRST.date(), FIRST.time()), (SECOND.date(), SECOND.time())],
        [("3/4/2026", "12:05 AM"), ("3/17/2026", "2:30 PM")],
        [(20260304, "000500"), (20260317, 143000)],
        [(20260304, 500), (20260317, 143000)],
        [
            ("04.03.2026 00:00:00", "1899-12-30 00:05:00"),
            ("17.03.2026 00:00:00", "1899-12-30 14:30:00"),
        ],
    ],
    ids=range(5),
)
def test_a_time_beside_its_date(save, names, rows):
    assert_both_times(save(export(names, *rows)))


def test_a_time_before_its_date_or_far_from_it():
    rows = [(time(0, 5), 1, FIRST.date()), (time(14, 30), 2, SECOND.date())]
    assert_both_times(as_xlsx(export("Time|Qty|Date", *rows)))
    assert_both_times(as_xlsx(export("Order Time|Qty|Order Date", *rows)))
    assert releases(as_xlsx(export("Foo|Bar", *(row[::2] for row in rows))), time_column="Foo") == [
        0,
        GAP,
    ]


def test_a_share_beside_a_date_is_no_time_of_day():
    assert (
        order_sizes(as_csv(export("Date|VAT", ["2026-03-04", 0.19]))).days[0].orders_by_hour is None
    )


def test_zones_count_for_the_time_between_but_not_for_the_hour():
    cells = [
        "2026-03-29T01:30:00+01:00",
        "2026-03-29T03:30:00+02:00",
        "2026-03-29 02:30 UTC",
        "2026-03-28 23:30 -0330",
    ]
    data = as_csv(export("Created at", *zip(cells)))
    assert releases(data) == [0, 3600, 7200, 9000]
    assert hours(order_sizes(data)) == {"2026-03-28": [23], "2026-03-29": [1, 2, 3]}


@pytest.mark.parametrize(
    "cells",
    [
        ("2026-03-04", "2026-03-06"),
        (date(2026, 3, 4), date(2026, 3, 6)),
        ("2026-03-04 00:00:00", "2026-03-06 00:00:00"),
        ("04.03.2026", "06.03.2026"),
    ],
)
def test_dates_alone(save, cells):
    data = save(export("Date", *zip(cells)))
    assert order_sizes(data).model_dump()["days"] == [
        {"date": day, "orders": 1, "lines": 1, "orders_by_hour": None}
        for day in ("2026-03-04", "2026-03-06")
    ]
    assert releases(data) == [0, 2 * 86_400]


def test_times_without_a_date_give_releases_but_no_days():
    data = as_csv(export("Time", ["09:00"], ["08:30:15"]))
    assert (releases(data), order_sizes(data).days) == ([1785, 0], None)
    assert field_of(refused(data, "dates", day="2026-03-04")) == "time_column"


UNCLEAR = as_csv(export("Date", ["03/04/2026 08:00"], ["04/04/2026 09:00"]))


def test_day_and_month_either_way_round():
    found = order_sizes(UNCLEAR)
    assert (found.days, found.day_first, found.warning_codes) == (None, None, ["day_first_unclear"])
    assert "day_first_unclear" in placed(UNCLEAR).warning_codes
    for query in ({"day": "2026-04-03"}, {"shift_start": "08:00"}, {"details": True}):
        assert field_of(refused(UNCLEAR, "either way round", **query)) == "day_first"
    assert hours(order_sizes(UNCLEAR, day_first=True)) == {"2026-04-03": [8], "2026-04-04": [9]}
    assert hours(order_sizes(UNCLEAR, day_first=False)) == {"2026-03-04": [8], "2026-04-04": [9]}


def test_details_ask_about_unclear_due_dates_too():
    data = as_csv(export("Date|Due", [FIRST, "05/03/2026"]))
    assert field_of(refused(data, "either way round", details=True)) == "day_first"


def test_column_0_says_that_there_is_none():
    data = as_csv(export("Date|Due|Qty", ["03/04/2026", "05/04/2026", 0], ["04/04/2026", None, 2]))
    found = placed(data, details=True, time_column="0", due_column="0", quantity_column="0")
    assert (found.time_column, found.due_column, found.quantity_column) == (None, None, None)
    assert [(each.release_seconds, each.lines[0].id) for each in found.orders] == [
        (None, "2"),
        (None, "3"),
    ]
    assert "day_first_unclear" not in found.warning_codes


def test_a_log_without_its_batches():
    data = as_csv(export("Date|Batch|Carousel|Bin", [FIRST, "L7", 1, 4]))
    found = placed(data, as_picks=True, batch_column="0")
    assert (found.batch_column, found.picks[0].batch) == (None, None)


def test_another_column_may_settle_the_day():
    found = order_sizes(as_csv(export("Date|Due", ["03/04/2026 08:00", "13/04/2026"])))
    assert (hours(found), found.day_first) == ({"2026-04-03": [8]}, True)


def test_dates_that_contradict_day_first():
    data = as_csv(export("Date", ["03/04/2026"], ["03/17/2026"]))
    assert field_of(refused(data, "03/17/2026", day_first=True, day="2026-04-03")) == "day_first"


@pytest.mark.parametrize(
    "cell", [None, "soon", "2026-02-30 08:00", "1900-01-01 00:00", "9999-12-31", "2026-03-04 25:00"]
)
def test_an_order_without_a_time(cell):
    data = as_csv(export("Date", [FIRST], [cell], [SECOND]))
    assert releases(data) == [0, None, GAP]
    assert "row 3" in warning(order_sizes(data), "orders_without_time")
    assert left_out(placed(data, day="2026-03-04")) == {"no_time": 1, "other_day": 1}


@pytest.mark.parametrize(
    ("names", "due", "seconds"),
    [
        ("Due", ["2026-03-04 09:30"], 5400),
        ("Ship by", ["2026-03-04"], 16 * 3600),
        ("Cut-off", ["16:00"], 8 * 3600),
        ("Carrier Cutoff", ["07:00"], -3600),
        ("Planned Ship Date", ["2026-03-04"], 16 * 3600),
        ("Due Date|Due Time", ["2026-03-05", "08:00"], 24 * 3600),
        ("Liefertermin", ["03.03.2026 08:00"], -24 * 3600),
        ("Due", ["2099-12-31"], None),
    ],
)
def test_due_times_count_from_the_first_release(names, due, seconds):
    data = as_csv(export(f"Date|Time|{names}", ["2026-03-04", "08:00", *due]))
    [order] = placed(data, details=True).orders
    assert (order.release_seconds, order.due_seconds) == (0, seconds)


def test_a_due_time_after_midnight_belongs_to_the_night_of_release():
    data = as_csv(export("Released|Cutoff", ["2026-03-04 22:00", "02:00"]))
    assert placed(data, details=True).orders[0].due_seconds == 4 * 3600


def test_a_column_that_holds_no_times():
    data = as_csv(export("Created|Invoice|Day", ["by Ada", 46085, "Monday"]))
    assert order_sizes(data).time_column is None
    assert field_of(refused(data, '"by Ada"', time_column="Created")) == "time_column"


NIGHT = table("""
    Order|Item|Date
    1|a|2026-03-05 00:10
    1|b|2026-03-04 23:50
    2|c|2026-03-05 08:00
""")


def test_an_order_is_released_at_its_earliest_line():
    assert releases(as_csv(NIGHT)) == [0, 8 * 3600 + 600]
    found = placed(as_csv(NIGHT), day="2026-03-04")
    assert (found.items, left_out(found)) == ([["a", "b"]], {"other_day": 1})
    assert field_of(refused(as_csv(NIGHT), "2026-03-04 to 2026-03-05", day="2026-04-01")) == "day"


@pytest.mark.parametrize(
    "days", [("2026-05-04", "2026-05-05"), ("04.05.2026 16:00", "05.05.2026 07:00")]
)
def test_order_numbers_that_start_again_each_day(days):
    lines = [
        [days[0], "001", "a"],
        [days[0], "002", "b"],
        [days[1], "001", "c"],
        [days[1], "002", "d"],
    ]
    data = as_csv([["Order Date", "Order", "Item"], *lines])
    found = placed(data)
    assert '"Order Date"' in warning(found, "numbers_restart")
    assert [(day.orders, day.lines) for day in found.days] == [(2, 2), (2, 2)]
    one_day = placed(data, day="2026-05-05")
    assert (one_day.items, "numbers_restart" in one_day.warning_codes) == ([["c"], ["d"]], False)


AGAIN = "Order|Item|{}\n1|a|2026-05-04\n2|b|2026-05-04\n1|c|2026-05-05"


def test_a_last_day_with_a_single_order():
    data = as_csv(table(AGAIN.format("Business Date")))
    assert placed(data, day="2026-05-04").items == [["a"], ["b"]]
    assert placed(data, day="2026-05-05").items == [["c"]]


def test_one_order_over_two_days_stays_whole_with_a_warning():
    found = placed(as_csv(table(AGAIN.format("Date") + "\n3|d|2026-05-05")), day="2026-05-04")
    assert (found.items, "numbers_restart" in found.warning_codes) == ([["a", "c"], ["b"]], True)


def test_due_dates_alone_show_that_numbers_start_again():
    found = order_sizes(as_csv(table(AGAIN.format("Ship Date"))))
    assert '"Ship Date"' in warning(found, "numbers_restart")


def shifts(cells, **query):
    found = order_sizes(as_csv(export("Date", *([f"2026-03-{cell}"] for cell in cells))), **query)
    return [(day.orders_waiting, day.orders_by_hour) for day in found.shift_days]


def test_the_days_of_a_shift():
    cells = [
        "02 07:00",
        "02 09:30",
        "02 10:29",
        "02 10:30",
        "02 12:00",
        "02 12:01",
        "05 09:00",
        "05 23:00",
    ]
    assert shifts(cells, shift_start="09:30", cut_off="12:00") == [(1, [2, 1, 1]), (2, [0, 0, 0])]
    assert shifts(cells, shift_start="22:00") == [(6, [0, 0]), (1, [0, 1])]
    assert shifts(["02", "02", "03"], shift_start="09:00", cut_off="12:00") == [(2, []), (1, [])]


def test_what_no_shift_takes_is_reported():
    cells = [FIRST + timedelta(days=day, hours=17) for day in range(401)]
    found = order_sizes(as_csv(export("Date", *zip(cells))), shift_start="09:00", cut_off="16:00")
    assert (len(found.days), [day.orders_waiting for day in found.shift_days]) == (401, [1] * 400)
    assert {"after_last_day", "too_many_days"} <= set(found.warning_codes)


def test_a_shift_past_midnight():
    cells = ["02 15:00", "02 23:30", "03 00:30", "03 02:00"]
    assert shifts(cells, shift_start="23:00", cut_off="01:00") == [(1, [1, 1]), (1, [0, 0])]


def test_what_a_shift_needs():
    assert field_of(refused(as_csv(NIGHT), "cut_off", cut_off="16:00")) == "shift_start"
    assert (
        field_of(refused(as_csv(export("Qty", [1])), "dates", shift_start="09:00")) == "time_column"
    )


def test_am_and_pm_in_a_column_of_their_own_get_a_warning():
    rows = export("Time|Half", ("2026-03-04 09:00", "AM"), ("2026-03-04 02:00", "pm"))
    assert "am_pm_ignored" in order_sizes(as_csv(rows)).warning_codes
    assert "am_pm_ignored" not in order_sizes(as_csv([row[:-1] for row in rows])).warning_codes
