"""The client's plots, tables and downloads, for a stored job of every kind."""

import re
import warnings

import numpy as np
import pytest
from matplotlib.figure import Figure

from swipt_client import ApiError, Client, SwiptWarning
from swipt_client.catalog import HttpCatalog
from swipt_client.connection import Connection
from swipt_core.errors import InputError
from swipt_core.plots.figure import render
from swipt_jobs import retired
from swipt_jobs.kinds.dataset import load_curve
from swipt_jobs.kinds.region.request import StoredRegion
from swipt_jobs.kinds.registry import KINDS
from tests.stack.restoring import STORED_KINDS, swipt

VIEWS = ("distribution", "policy", "convergence", "schedule")
OPTIONS = {
    "constellation": [{"view": "constellation"}, {"view": "region"}],
    "region": [
        {"rate_unit": "bit_per_s", "view": None},
        *({"view": view, "scheme": "state_known", "index": np.int64(0)} for view in VIEWS),
    ],
    "study": [{"rate_unit": "bit_per_s"}],
    "sweep": [{"view": "smith", "along": "input_dbm"}],
    "waveform": [{"view": "time"}],
}
PLOTS = [(kind, options) for kind in STORED_KINDS for options in ({}, *OPTIONS.get(kind, ()))]
DOWNLOADS = [(kind.name, file.name) for kind in STORED_KINDS.values() for file in kind.downloads]

pytestmark = pytest.mark.filterwarnings("error::swipt_client.SwiptWarning")


@pytest.fixture(scope="module")
def stack(newest):
    return newest


@pytest.fixture(scope="module")
def jobs(stack):
    """The oldest job of each kind."""
    with Client(stack.url, progress=False, warn=False) as lab:
        yield {handle.job.kind: handle for handle in lab.jobs(status="succeeded")}


def served(stack, handle, name, **query):
    route = f"/v1/{KINDS[handle.job.kind].collection}/{handle.id}/{name}"
    return stack.http.get(route, params={k: v for k, v in query.items() if v is not None})


def is_vector(panels):
    has_data = any(axes.lines or axes.collections or axes.texts for axes in panels)
    return has_data and not any(axes.images for axes in panels)


def labels(panels):
    return {text for axes in panels for text in (axes.get_xlabel(), axes.get_ylabel()) if text}


@pytest.mark.parametrize(("kind", "options"), PLOTS, ids=str)
def test_a_plot_is_the_servers_picture_made_of_lines(stack, jobs, kind, options):
    figure = jobs[kind].plot(**options)
    assert is_vector(figure.axes)
    assert render(figure, "svg") == served(stack, jobs[kind], "plot.svg", **options).content

    shared = Figure()
    left, given, right = shared.subplots(1, 3)
    assert jobs[kind].plot(ax=given, **options) is shared
    assert is_vector(shared.axes)
    assert labels(shared.axes) == labels(figure.axes)
    for other in (left, right):
        assert not (other.has_data() or labels([other]) or other.get_title("right"))


def test_a_plot_takes_a_title(jobs):
    assert jobs["measurement"].plot(title="Board 2").get_suptitle() == "Board 2"
    assert jobs["calibration"].plot(title="Board 2").get_suptitle().startswith("Board 2. Held out")
    axes = Figure().subplots()
    jobs["study"].plot(title="Mine", ax=axes)
    # The last line stays empty, for the remark on the right.
    assert axes.get_title("right") and re.fullmatch(r"Mine\n.+\n", axes.get_title())


@pytest.mark.parametrize(
    ("kind", "options", "message"),
    [
        ("region", {"view": "policy", "index": 99}, "numbered 0 to"),
        ("region", {"typo": 1}, "typo"),
        ("sweep", {"view": "map"}, "two axes"),
        ("dataset", {"view": "policy"}, "Only a region"),
    ],
)
def test_a_bad_plot_option_gets_the_servers_refusal(jobs, kind, options, message):
    with pytest.raises(ApiError, match=message):
        jobs[kind].plot(**options)


def test_a_file_that_the_client_cannot_read_gives_the_servers_bitmap(jobs, monkeypatch):
    monkeypatch.setattr(HttpCatalog, "artifact", lambda *_: b"a newer format")
    with pytest.warns(SwiptWarning, match="bitmap"):
        assert jobs["measurement"].plot().axes[0].images


@pytest.mark.parametrize("path", ["{}/artifacts/none", "{}/artifacts/a%00", "no%00/artifacts/a"])
def test_an_absent_stored_file_is_refused(stack, jobs, path):
    assert stack.http.get("/v1/jobs/" + path.format(jobs["sweep"].id)).status_code in (404, 422)


def test_only_a_job_that_has_succeeded_gives_stored_files(stack):
    cancelled = stack.http.get("/v1/jobs?status=cancelled").json()["items"][0]["id"]
    assert stack.http.get(f"/v1/jobs/{cancelled}/artifacts/memoryless/0.json").status_code == 409


def test_a_job_is_plotted_after_its_client_has_closed(stack, jobs):
    with Client(stack.url, warn=False) as lab:
        characterization = lab.job(jobs["characterization"].id)
    assert is_vector(characterization.plot().axes)


def test_what_the_result_holds_needs_no_server(jobs, monkeypatch):
    monkeypatch.setattr(Connection, "send", None)
    for kind in ("region", "matching", "constellation", "waveform", "charging"):
        assert is_vector(jobs[kind].plot().axes)
    assert jobs["waveform"].columns()["power_w"][0] > 0
    assert jobs["charging"].columns()["final_v"][0] > 0


@pytest.mark.parametrize(("kind", "name"), DOWNLOADS)
def test_a_file_named_like_a_download_gets_that_download(stack, jobs, tmp_path, kind, name):
    answer = served(stack, jobs[kind], name)
    if name == "sweep.s1p":
        with pytest.raises(ApiError, match="carrier alone"):
            jobs[kind].download(tmp_path / name)
        return
    if name.startswith("draws."):
        with pytest.raises(ApiError, match="its channel is fixed"):
            jobs[kind].download(tmp_path / name)
        return
    start = 116 if name.endswith(".mat") else 0  # A MATLAB file starts with the time.
    saved = jobs[kind].download(tmp_path / name).read_bytes()
    assert saved[start:] == answer.raise_for_status().content[start:]


@pytest.mark.parametrize(
    ("kind", "file", "name", "gets", "warns"),
    [
        ("region", "Schedules.CSV", None, "schedules.csv", False),
        ("region", "my_result.csv", None, "region.csv", False),
        ("region", "schedule_10m.csv", None, "region.csv", True),
        ("region", "schedule_10m.csv", "schedules.csv", "schedules.csv", False),
        ("region", "sweep.csv", None, "region.csv", True),
        ("region", "sweep.csv", "region.csv", "region.csv", False),
        ("study", "schedules.csv", None, "study.csv", True),
        ("calibration", "board_parameters.csv", None, "calibration.csv", True),
    ],
)
def test_other_names_go_by_ending_and_warn_if_misleading(
    stack, jobs, tmp_path, kind, file, name, gets, warns
):
    with warnings.catch_warnings(record=True, action="always", category=SwiptWarning) as caught:
        saved = jobs[kind].download(tmp_path / file, name)
    assert saved.read_bytes() == served(stack, jobs[kind], gets).content
    assert [f"{kind}'s {gets}" in str(each.message) for each in caught] == [True] * warns


def test_the_command_line_downloads_by_name(stack, jobs, tmp_path):
    region = jobs["region"]
    for file, flags, gets in [
        ("schedules.csv", (), "schedules.csv"),
        ("a.csv", ("--name", "schedules.csv"), "schedules.csv"),
        ("my_schedules.csv", (), "region.csv"),
    ]:
        done = swipt("download", region.id, tmp_path / file, *flags, "--url", stack.url)
        assert (tmp_path / file).read_bytes() == served(stack, region, gets).content
        assert ("Warning (file_name)" in done.stderr) == (gets == "region.csv")


def test_every_table_becomes_a_dataframe_and_arrays(jobs):
    for kind in STORED_KINDS.values():
        handle = jobs[kind.name]
        # These jobs have no fading, so `tests/service/test_fading.py` reads the draws.
        for table in (table for table in kind.tables if table.name != "draws"):
            declared = table.columns(handle.job, HttpCatalog(handle._connection))
            frame, arrays = handle.to_dataframe(table.name), handle.columns(table.name)
            assert list(frame) == list(declared)
            for name, values in arrays.items():
                assert len(values) == len(frame) > 0
                if values.dtype == float and not np.isnan(values).all():
                    np.testing.assert_array_equal(values, np.array(list(declared[name]), float))
    assert jobs["region"].to_dataframe().equals(jobs["region"].to_dataframe("region.csv"))
    with pytest.raises(InputError, match="region, schedules"):
        jobs["region"].to_dataframe("points")
    with pytest.raises(InputError, match="no table"):
        jobs["surrogate"].columns()


def test_the_writers_of_release_0_2_0_give_the_downloads(stack, jobs):
    catalog = HttpCatalog(jobs["region"]._connection)
    result = {kind: handle.result for kind, handle in jobs.items()}
    details = StoredRegion(catalog, jobs["region"].id).details()
    curve = jobs["formula"]._client.job(jobs["formula"].job.request.dataset_id)
    files = {
        "calibration.csv": retired.points_csv(result["calibration"]),
        "parameters.csv": retired.parameters_csv(result["calibration"]),
        "charging.csv": retired.charging_csv(result["charging"]),
        "constellation.csv": retired.constellation_csv(result["constellation"]),
        "formula.csv": retired.formula_csv(
            result["formula"], load_curve(catalog, jobs["formula"].id)
        ),
        "region.csv": retired.region_csv(result["region"], details),
        "schedules.csv": retired.schedules_csv(details),
        "steady_state.csv": retired.rows_csv(
            list(map(dict, result["characterization"].steady_state))
        ),
        "study.csv": retired.study_csv(KINDS["study"].tables[0].load(jobs["study"].job, catalog)),
        "waveform.csv": retired.waveform_csv(result["waveform"]),
    }
    kinds = {name: kind for kind, name in DOWNLOADS}
    for name, content in files.items():
        assert content == served(stack, jobs[kinds[name]], name).content, name
    samples = served(stack, curve, "samples.csv").content
    assert retired.curve_csv(load_curve(catalog, curve.id)) == samples
