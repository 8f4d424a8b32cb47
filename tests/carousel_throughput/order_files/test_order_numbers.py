import pytest

from tests.carousel_throughput.order_files.exports import (
    as_csv,
    as_xlsx,
    assert_counts,
    with_numbers,
)


@pytest.mark.parametrize(
    "spelling",
    ["1001", " 1001\t", "\xa01001", "1001.0", "1001,00", "1,001", "1 001", "'1001", 1001.0],
)
def test_spellings_of_one_number(save, spelling):
    assert_counts(save(with_numbers([1001, 1002, spelling])), {1: 1, 2: 1})


def test_a_number_kept_as_text_by_a_formula():
    assert_counts(b'Order,Qty\n="0012",1\n0012,1\n"=""0012""",1\n', {3: 1})


@pytest.mark.parametrize(
    "numbers",
    [
        ["1001.1", "1001.10"],
        ["1001-1", "10011"],
        ["12E3", "12000"],
        ["1E5", "100000"],
        ["1.234", "12.34"],
        ["12345678901234567890", "12345678901234567891"],
        ["9007199254740992", "9007199254740993"],
    ],
)
def test_similar_numbers_stay_apart(save, numbers):
    assert_counts(save(with_numbers([*numbers, "7", "8", "9"])), {1: 5})


def test_order_numbers_without_digits(save):
    assert_counts(save(with_numbers(["ABX", "KQM", "ABX", "ZZT"])), {1: 2, 2: 1})


def test_letter_case_is_joined_and_reported(save):
    rows = with_numbers(["SO-1", "SO-2", "so-1"])
    assert_counts(save(rows), {1: 1, 2: 1}, "1 order number written both in upper and in lower")


def test_leading_zeros_in_text_stay_apart_and_are_reported(save):
    assert_counts(save(with_numbers(["00123", "123", "123"])), {1: 1, 2: 1}, "leading zeros")


def test_a_number_cell_joins_the_text_with_leading_zeros():
    assert_counts(as_xlsx(with_numbers(["00123", 123, 124])), {1: 1, 2: 1}, "stored as a number")


@pytest.mark.parametrize("rounded", ["1.23E+11", "1,23E+11", "1.23457e+11", "1E+11"])
def test_scientific_notation_is_reported(save, rounded):
    rows = with_numbers([1001, rounded, rounded])
    assert_counts(save(rows), {1: 1, 2: 1}, "2 rows with an order number that a spreadsheet has")


def test_scientific_notation_with_every_digit_is_exact():
    assert_counts(as_csv(with_numbers(["1.23456789012E+11", "123456789012"])), {2: 1})


@pytest.mark.parametrize("number", [123457000000, 1.2345678901234568e17])
def test_number_cells_that_lost_digits_are_reported(number):
    assert_counts(as_xlsx(with_numbers([number, number])), {2: 1}, "rounded")


def test_long_number_cells_with_all_digits_are_exact():
    assert_counts(as_xlsx(with_numbers([123456789012, "123456789012"])), {2: 1})


def test_zero_is_doubtful_unless_the_numbering_starts_there(save):
    assert_counts(save(with_numbers([0, 1001, 0])), {1: 1, 2: 1}, "2 rows with order number 0")
    assert_counts(save(with_numbers([0, 1, 0])), {1: 1, 2: 1})
