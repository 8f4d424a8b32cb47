import pytest

pytest.register_assert_rewrite("tests.carousel_throughput.order_files.exports")


@pytest.fixture(params=["as_csv", "as_xlsx"])
def save(request):
    """Runs a test once for each format."""
    from tests.carousel_throughput.order_files import exports

    return getattr(exports, request.param)
