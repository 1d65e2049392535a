"""Every example in a docstring runs as written. The client's are in `tests/service`."""

import pytest

from tests.doctests import assert_examples_hold, modules_with_examples

SIMULATING = ("swipt_core", "swipt_core.library")


@pytest.mark.parametrize("module", sorted({*modules_with_examples(client=False)} - {*SIMULATING}))
def test_the_examples_run_as_written(module):
    assert_examples_hold(module)


@pytest.mark.slow
@pytest.mark.parametrize("module", SIMULATING)
def test_the_examples_that_simulate_run_as_written(module):
    assert assert_examples_hold(module) > 3
