import pytest
from hypothesis import HealthCheck, settings

from curvebuf_tools import checked as checking

pytest_plugins = ["pytester"]

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def checked():
    """The library, with overflow and stray indexes in its kernels made fatal."""
    return checking.load()
