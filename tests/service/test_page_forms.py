"""The page's forms against the requests that the API takes."""

# ruff: noqa: F811  (the fixtures are imported)
import pytest
from playwright.sync_api import expect

from swipt_jobs.kinds.registry import KINDS
from tests.samples import refusal
from tests.service.browsing import browser, enter, field, page, press, upload  # noqa: F401

CURVE = b"input_dbm,power_uw\n-30,0.05\n-25,0.5\n-20,3\n-15,13\n-10,42\n-5,70\n0,78\n"
# The kind, the buttons that open and send its form, what is entered, and some of what that means.
FORMS = [
    (
        "sweep",
        ("Efficiency…", "Sweep"),
        {"Loads (kΩ)": "1k; 2M", "Temperatures (°C)": "0:40:80", "Component tolerance (%)": "5"},
        {"loads_ohm": [1e3, 2e6], "temperatures_c": [0, 40, 80]},
    ),
    (
        "matching",
        ("Match…", "Match"),
        {
            "Band (MHz)": "2400 to 2500",
            "Load range (kΩ)": "1 to 50",
            "Input range (dBm)": "-20 to 0",
        },
        {"band_hz": [2.4e9, 2.5e9], "load_range_ohm": [1e3, 5e4]},
    ),
    (
        "constellation",
        (None, "Compute constellation"),
        {"Find": "constellation", "Family": "apsk", "Transmit antenna (dBi)": "6"},
        {"rate_bit": 3, "order": 16},
    ),
    (
        "region",
        (None, "Compute region"),
        {"Find": "region", "Amplitudes (or auto)": "Auto", "Harvester path (dB)": "−50"},
        {"amplitudes": "auto"},
    ),
    ("study", (None, "Compute region"), {"Model": "surrogate"}, {"symbol_durations_s": [1e-5]}),
    (
        "waveform",
        (None, "Compute power"),
        {"Find": "waveform", "Tones": "2", "Design": "matched", "Channel gains (dB)": "0; -20"},
        {"inputs_dbm": [-30, -25, -20, -15, -10, -5]},
    ),
    ("waveform", (None, "Compute power"), {"Waveform": "symbols", "Roll-off": "0,25"}, {}),
    ("waveform", (None, "Compute power"), {"Waveform": "ofdm"}, {}),
    (
        "charging",
        (None, "Compute charging"),
        {"Find": "charging", "Waveform": "carrier", "Storage capacitor (µF)": "1 F"},
        {"storage_f": 1, "signal": None},
    ),
    (
        "sensor",
        (None, "Compute range"),
        {"Find": "sensor", "The sensor needs": "interval", "Fading": "rician"},
        {"max_interval_s": 60, "need_w": None, "converter": None, "rician_k": 3, "signal": None},
    ),
    (
        "sensor",
        (None, "Compute range"),
        {"Load": "fraction", "Fading": "none", "EIRP (dBm)": "36 dBm", "Further loss (dB)": "3"},
        {"rician_k": None, "eirp_dbm": 36, "loss_db": 3, "distances_m": None},
    ),
    (
        "waveform",
        (None, "Compute power"),
        {
            "Find": "waveform",
            "Held voltage (V)": "400m",
            "Input given as": "distances",
            "Distances (m)": "2; 4",
        },
        {"held_v": 0.4, "distances_m": [2, 4]},
    ),
    # The surrogate that was chosen above does not apply to a held output.
    ("region", (None, "Compute region"), {"Find": "region", "Symbol duration (µs)": ""}, {}),
]


def test_each_form_makes_a_valid_request(stack, page):
    page.goto(stack.url)
    expect(page.locator("#rectenna img")).to_be_visible()
    # Nothing is computed: each kind has its own tests for that.
    page.route("**/v1/*", lambda route: route.abort())
    for name, (opener, sender), entries, meant in FORMS:
        if opener:
            press(page, opener)
        scope = page.get_by_role("dialog") if opener else page.locator("#request")
        enter(scope, entries)
        with page.expect_request(f"**/v1/{KINDS[name].collection}") as sent:
            press(scope, sender)
        request = KINDS[name].computed.request.model_validate_json(sent.value.post_data)
        assert meant.items() <= request.model_dump(mode="json").items()
        expect(scope.get_by_role("alert")).to_be_visible()
        if opener:
            press(scope, "Close")


def test_measurements_in_several_files_are_offered_for_calibration(stack, page):
    header = b"frequency_mhz,input_dbm,load_ohm,output_v\n"
    tables = [header + b"%d,-20,10000,0.15\n%d,-10,10000,0.6\n" % (f, f) for f in (2400, 2450)]
    files = [{"name": "a.csv", "mimeType": "text/csv", "buffer": table} for table in tables]
    page.goto(stack.url)
    press(page, "Import…")
    dialog = page.get_by_role("dialog")
    field(dialog, "It holds").select_option("measurement")
    field(dialog, "File").set_input_files(files)
    press(dialog, "Import")
    expect(page.locator("[data-job]")).to_contain_text("4 steady states")
    press(page, "Calibrate…")
    field(dialog, "Measurements").select_option("a.csv and 1 more")
    press(dialog, "Calibrate")
    expect(dialog.locator(".fault, .error:visible").last).to_contain_text("rows")


def test_a_curves_formula_is_shown_and_becomes_the_harvester(stack, page):
    page.goto(stack.url)
    press(page, "Import…")
    upload(page, "curve", "chip.csv", CURVE)
    expect(page.locator("#rectenna h2")).to_have_text("chip.csv")
    press(page, "Formula…")
    press(page, "Fit")
    panel = page.locator("[data-job]")
    expect(panel.get_by_role("img")).to_be_visible()
    expect(panel.get_by_role("heading")).to_have_text("Formula: chip.csv")
    expect(panel.get_by_role("cell", name="rational")).to_be_visible()
    press(panel, "Use the logistic fit")
    fitted = stack.result(panel.get_attribute("data-job"))["harvester"]
    typed_uw = float(field(page, "Saturation M (µW)").input_value())
    assert typed_uw * 1e-6 == pytest.approx(fitted["saturation_w"], rel=1e-12)


def test_the_pages_routes_refuse_what_is_not_there(http):
    refusal(http.get("/v1/circuits/none/schematic.svg"), 404)
    refusal(http.get("/page/summaries/none"), 404)
    refusal(http.post("/page/names/none", json={"name": "a.csv"}), 404)
    refusal(http.post("/page/regions.png", json={"labels": {"none": "a"}}), 404)
    refusal(http.post("/page/budget", json={"harvester_antenna_dbi": 80}), 422)
    refusal(http.get("/static/none.js"), 404)
    assert http.get("/static/main.js").headers["cache-control"] == "no-cache"
    assert http.get("/v1/circuits/full-wave-0dbm/schematic.pdf").content.startswith(b"%PDF")
