import pytest


@pytest.fixture
def pinwheel():
    """Four panels go round a hole, so the least depth is 5."""
    panel = {"name": "panel", "length": 3, "width": 2, "height": 1, "quantity": 4}
    return {"container": {"width": 5, "height": 1}, "box": [panel], "search": {"evaluations": 500}}


@pytest.fixture
def long_job():
    """No bound ends this search before its minute is over."""
    boxes = [
        {"length": 31 + 7 * i, "width": 83 - 5 * i, "height": 29 + i * i, "quantity": 9} for i in range(9)
    ]
    return {
        "container": {"width": 233, "height": 220},
        "box": boxes,
        "search": {"time": "1min", "threads": 1},
    }
