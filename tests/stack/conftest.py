"""Each release's store, restored once and served by today's code."""

import json
from contextlib import ExitStack
from functools import cache

import pytest

from tests.stack.restoring import RELEASES, serving


@pytest.fixture(scope="package")
def serve_release(tmp_path_factory):
    @cache
    def serve(folder):
        data_dir = tmp_path_factory.mktemp("restored") / "my data"
        stack = running.enter_context(serving(folder / "store.dump", data_dir, workers=1))
        stack.recorded = json.loads((folder / "answers.json").read_text())
        return stack

    with ExitStack() as running:
        yield serve


@pytest.fixture(params=RELEASES, ids=lambda folder: folder.name)
def restored(request, serve_release):
    return serve_release(request.param)


@pytest.fixture(scope="package")
def newest(serve_release):
    """It holds a job of every kind that has been released."""
    return serve_release(RELEASES[-1])
