"""What makes the client and request files easy to use."""

import inspect

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from matplotlib.figure import Figure

from swipt_cli.request_files import guess_kind, read_request, with_numbers
from swipt_client import Client
from swipt_core.errors import InputError
from swipt_jobs.kinds.registry import KINDS


@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
def test_help_names_and_explains_every_field(kind):
    schemas = {
        kind.name: kind.computation and kind.computation.request,
        f"import_{kind.name}": kind.importing and kind.importing.options,
    }
    for name, schema in schemas.items():
        for field in schema.model_fields if schema else ():
            if not field.endswith(("_id", "_ids")):
                method = getattr(Client, name)
                assert field in inspect.signature(method).parameters
                assert f"\n{field}" in method.__doc__


def test_a_result_prints_briefly_and_becomes_a_table(lab, example):
    region = lab.job(example.region)
    assert len(repr(region.result)) < 600
    assert len(repr(region.point("state_known", 0).point)) < 2000
    frame = region.to_dataframe().query("scheme == 'memoryless'")
    assert frame["power_w"].tolist()[:3] == region["memoryless"].power_w.tolist()[:3]
    steady = lab.job(example.characterization)
    assert steady.to_dataframe()["output_v"].tolist() == steady.steady_state.output_v.tolist()


def test_plots_draw_on_given_axes(lab, example):
    figure = Figure(figsize=(12, 4), layout="constrained")
    left, middle, right = figure.subplots(1, 3)
    assert lab.job(example.region).plot(ax=left) is figure
    lab.job(example.characterization).plot(ax=middle)
    lab.job(example.dataset).plot(ax=right)
    assert left.lines and left.get_legend() and middle.lines and right.collections
    assert (len(figure.axes), figure.get_figheight(), figure.legends) == (9, 4, [])


@pytest.mark.parametrize(
    ("field", "text", "number"),
    [
        ("symbol_duration_s", "10 µs", 1e-5),
        ("symbol_duration_s", "10us", 1e-5),
        ("symbol_duration_s", "1m", 1e-3),
        ("symbol_duration_s", "1e-5", 1e-5),
        ("load_ohm", "4.7k", 4700),
        ("load_ohm", "1 MΩ", 1e6),
        ("load_ohm", "1Meg", 1e6),
        ("carrier_hz", "915MHz", 915e6),
        ("carrier_hz", "915 mhz", 915e6),
        ("carrier_hz", "2,45 GHz", 2.45e9),
        ("load_f", "100pf", 1e-10),
        ("capacitance_f", "140f", 1.4e-13),
        ("storage_f", "1 F", 1),
        ("harvester_distance_m", "2m", 2),
        ("harvester_distance_m", "50 cm", 0.5),
        ("peak_power_dbm", "1 W", 30),
        ("peak_power_dbm", "100 mW", 20),
        ("noise_dbm", "−95 dBm", -95),
        ("temperature_c", "-20 °C", -20),
        ("fraction", "5 %", 0.05),
    ],
)
def test_quantities_are_read_in_their_fields_unit(field, text, number):
    assert with_numbers({"link": {field: [text]}}) == {"link": {field: [number]}}


@pytest.mark.parametrize(
    ("field", "text"),
    [("load_ohm", "4,700"), ("load_ohm", "1 nF"), ("noise_dbm", "3k"), ("noise_dbm", "0 W")],
)
def test_an_ambiguous_quantity_is_refused_by_name(field, text):
    with pytest.raises(InputError, match=field):
        with_numbers({field: text})


@settings(derandomize=True, deadline=None)
@given(
    st.floats(allow_nan=False, allow_infinity=False), st.text("0123456789.,e-+ kmMµWdB", max_size=8)
)
def test_a_number_survives_and_other_text_gives_a_number_or_a_refusal(number, text):
    assert with_numbers(f"{number!r} s", "time_s") == number
    try:
        assert isinstance(with_numbers(text, "power_dbm"), float)
    except InputError as error:
        assert "power_dbm" in str(error)


def test_a_request_file_keeps_names_and_gets_advice_on_tabs(tmp_path):
    (tmp_path / "r").write_text("name: 10k\nload_ohm: 010\n")
    assert read_request(tmp_path / "r") == {"name": "10k", "load_ohm": 10}
    (tmp_path / "r").write_text("link:\n\tnoise_dbm: -70\n")
    with pytest.raises(InputError, match="line 2 has a tab"):
        read_request(tmp_path / "r")


@pytest.mark.parametrize("kind", [k for k in KINDS.values() if k.computation], ids=lambda k: k.name)
def test_each_example_tells_its_kind(kind):
    (example,) = kind.computation.request.model_json_schema()["examples"]
    assert guess_kind(example) == kind.name
