import pytest

from inventory.services.editing.demo import demo_sources
from tests.support.reports import order_of


@pytest.fixture(scope="session", params=[2006, 2019])
def demo(request):
    return order_of(
        *demo_sources(), years=(1990, 2024), place="Southern Europe", edition=request.param
    )
