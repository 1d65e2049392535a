"""Sensors, measured rectennas and distances on the page."""

# ruff: noqa: F811  (the fixtures are imported)
import math

import pytest
from playwright.sync_api import expect

from tests.service.browsing import browser, enter, field, page, press, remark, upload  # noqa: F401

INTERNAL_OHM, MATCHED_EFFICIENCY, CARRIER_HZ = 5e3, 0.5, 900e6
GAIN_AT_1_M = (299_792_458 / CARRIER_HZ / (4 * math.pi)) ** 2


def open_circuit_v(input_w):
    return math.sqrt(4 * INTERNAL_OHM * MATCHED_EFFICIENCY * input_w)


def measurement_csv():
    """A source with an internal resistance, alike at two carriers."""
    rows = [
        f"{mhz},{dbm},{ohm},{open_circuit_v(10 ** (dbm / 10 - 3)) * ohm / (ohm + INTERNAL_OHM)}"
        for mhz in (880, 920)
        for dbm in range(-30, 11, 2)
        for ohm in (500, 2000, 5000, 20000, 100000)
    ]
    return "\n".join(["frequency_mhz,input_dbm,load_ohm,output_v", *rows]).encode()


def compute(stack, page, verb, collection):
    """The finished job, and its panel."""
    with page.expect_response(f"**/v1/{collection}") as answer:
        press(page, verb)
    assert answer.value.ok, answer.value.text()
    job = stack.finished(answer.value.json()["id"])
    assert job["status"] == "succeeded", job["error"]
    return job, page.locator(f'[data-job="{job["id"]}"]')


def metres(panel):
    """The distances that the answer gives."""
    expect(panel.get_by_role("img")).to_be_visible()
    return [float(text.split()[0]) for text in panel.locator(".answer strong").all_inner_texts()]


def test_how_far_from_4_w_a_10_uw_sensor_works_nine_times_in_ten(stack, page):
    page.goto(stack.url)
    expect(page.locator("#rectenna img")).to_be_visible()
    field(page, "Find").select_option("How far a sensor works")
    typed = {"EIRP (dBm)": "4 W", "Power needed (µW)": "10 uW", "Reliability (%)": "90 %"}
    for label, text in typed.items():
        field(page, label).fill(text)
    job, panel = compute(stack, page, "Compute range", "sensors")
    asked = {"eirp_dbm": 10 * math.log10(4000), "need_w": 1e-5, "rician_k": 0, "reliability": 0.9}
    asked["eirp_dbm"] = round(asked["eirp_dbm"], 12)
    assert stack.submit("sensors", circuit_id="half-wave-m13dbm", **asked) == job["id"]
    ranges_m = [job["result"][name] for name in ("reliable_range_m", "range_m")]
    assert metres(panel) == [float(f"{each:.3g}") for each in ranges_m]
    lead = panel.locator(".answer p").first
    expect(lead).to_contain_text("works 90 % of the time up to")
    expect(lead).to_be_in_viewport()
    expect(panel.get_by_role("img")).to_be_in_viewport()
    expect(panel.get_by_role("table")).to_be_hidden()
    expect(page.locator("#history")).to_contain_text("4 W EIRP · 10 µW, 90 % of the time")


def test_a_sensors_refusals_stand_beside_their_fields(stack, page):
    page.goto(f"{stack.url}/#goal=sensor")
    expect(page.locator("#rectenna img")).to_be_visible()
    form = page.locator("#request")
    enter(form, {"The sensor needs": "interval", "Load": "own"})
    press(page, "Compute range")
    expect(remark(page, "Load")).to_contain_text("needs a store")
    enter(form, {"Load": "held"})
    for label, text, words in [
        ("Voltage after a task (V)", "2", "lower “Voltage after a task” below “Wake-up voltage”"),
        ("Reliability (%)", "100", "Must be at most 99.999 %."),
        ("Converter efficiency (%)", "170", "Must be at most 100 %."),
        ("Held voltage (V)", "-1", "Must be"),
    ]:
        before = field(page, label).input_value()
        field(page, label).fill(text)
        press(page, "Compute range")
        expect(remark(page, label)).to_contain_text(words)
        expect(field(page, label)).to_be_focused()
        field(page, label).fill(before)


def test_a_measurement_serves_as_the_rectenna(stack, page):
    page.goto(stack.url)
    form = page.locator("#request")
    press(page, "Import…")
    upload(page, "measurement", "source.csv", measurement_csv())
    press(page, "Use as the rectenna")
    expect(page.locator("#rectenna")).to_contain_text("880 MHz to 920 MHz")

    enter(form, {"Find": "sensor", "Held voltage (V)": "0.5", "Converter efficiency (%)": "80"})
    press(page, "Compute range")
    expect(field(page, "Carrier (MHz)")).to_have_attribute("aria-invalid", "true")
    enter(form, {"Carrier (MHz)": "900"})
    _, panel = compute(stack, page, "Compute range", "sensors")
    needed_v = 0.5 + 10e-6 / 0.8 / 0.5 * INTERNAL_OHM
    range_m = open_circuit_v(4 * GAIN_AT_1_M) / needed_v
    # Rayleigh fading leaves a share -ln(0.9) of the power, or more, nine times in ten.
    assert metres(panel) == pytest.approx([range_m * (-math.log(0.9)) ** 0.5, range_m], rel=0.01)
    expect(panel.get_by_role("heading")).to_contain_text("Sensor: source.csv · 900 MHz")

    enter(form, {"Power needed (µW)": "1 W"})
    _, panel = compute(stack, page, "Compute range", "sensors")
    expect(panel.locator(".answer strong")).to_have_text("no known distance")
    expect(panel.locator(".warning").first).to_contain_text("at most 760 µW, at 0.53 m")

    enter(form, {"Find": "charging", "Input given as": "distances", "Distances (m)": "3; 30"})
    _, panel = compute(stack, page, "Compute charging", "chargings")
    expect(panel.get_by_role("columnheader").first).to_have_text("distance (m)")
    near, far = (row.split("\t") for row in panel.locator("tbody tr").all_inner_texts())
    time_s = -INTERNAL_OHM * 100e-6 * math.log(1 - 0.6 / open_circuit_v(4 * GAIN_AT_1_M / 9))
    assert (near[0], far[0], far[2]) == ("3", "30", "never")
    assert float(near[2]) == pytest.approx(time_s, rel=0.01)

    enter(form, {"Find": "waveform", "Waveform": "carrier"})
    press(page, "Compute power")
    expect(remark(page, "Held voltage (V)")).to_have_text("Give a value.")
    enter(form, {"Held voltage (V)": "0.5"})
    _, panel = compute(stack, page, "Compute power", "waveforms")
    expect(panel.get_by_role("columnheader").first).to_have_text("distance (m)")

    enter(form, {"Find": "region", "Points": "2", "Amplitudes (or auto)": "8"})
    expect(field(page, "Symbol duration (µs)")).to_have_count(0)
    _, card = compute(stack, page, "Compute region", "regions")
    expect(card.locator(".name")).to_have_text("source.csv · 900 MHz · held at 500 mV · 10 m")
    expect(page.locator("#plot .point").first).to_be_visible()
