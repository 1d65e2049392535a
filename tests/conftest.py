"""Which tests `--fast` runs, and how the tests are shared among processes."""

import gc
import os

import pytest

# Tests run in several processes beside real workers. This only counts before NumPy is imported.
for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"):
    os.environ.setdefault(variable, "1")

# These need Docker: scripts/test-compose runs them.
collect_ignore = ["compose"]
STACK_FOLDERS = ("service", "faults", "stack")
# More would only wait for the longest group.
MOST_PROCESSES = 6


def pytest_addoption(parser):
    parser.addoption("--fast", action="store_true", help="Only tests that are not marked slow.")


def pytest_configure(config):
    config.addinivalue_line("markers", "slow: needs a stack, or computes for over a second")
    if config.getoption("--fast"):
        os.environ["SWIPT_TEST_FAST"] = "1"


def pytest_xdist_auto_num_workers(config):
    """Tests of a stack mostly wait for it, so a whole run has one process more than cores."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores + (not config.getoption("--fast")), MOST_PROCESSES)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    """Tests that share a stack or a module's fixtures stay in one process."""
    with_example = {item.path for item in items if "example" in item.fixturenames}
    groups = {}
    for item in items:
        folder = item.path.parent.name
        if folder == "service":
            # There are two stacks, and only one of them computes the paper's example.
            group = "service/example" if item.path in with_example else "service/others"
        elif "serve_release" in item.fixturenames:
            group = "stack/restored"
        else:
            group = folder if folder == "faults" else f"{folder}/{item.path.stem}"
        item.add_marker(pytest.mark.xdist_group(group))
        if folder in STACK_FOLDERS:
            item.add_marker(pytest.mark.slow)
        groups.setdefault(group, []).append(item)

    # Long groups start first, so that short ones fill the gaps at the end.
    def length(group):
        return group[0].path.parent.name in STACK_FOLDERS, sum(map(is_slow, group))

    items[:] = [item for g in sorted(groups.values(), key=length, reverse=True) for item in g]
    if config.getoption("--fast"):
        config.hook.pytest_deselected(items=list(filter(is_slow, items)))
        items[:] = [item for item in items if not is_slow(item)]


def pytest_collection_finish():
    # What is imported by now lives to the end, so the collector need not scan it again and again.
    gc.freeze()


def is_slow(item):
    return item.get_closest_marker("slow") is not None
