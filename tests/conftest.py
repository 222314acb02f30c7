"""`--quick` runs each test once, with its last parameters, and leaves out those marked `slow`."""


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="one case of each test that is not marked slow")


def pytest_configure(config):
    config.addinivalue_line("markers", "slow: takes seconds, so --quick leaves it out")


def pytest_collection_modifyitems(config, items):
    if config.getoption("quick"):
        last = {item.nodeid.partition("[")[0]: item for item in items if not item.get_closest_marker("slow")}
        kept = set(last.values())
        config.hook.pytest_deselected(items=[item for item in items if item not in kept])
        items[:] = last.values()
