"""What the page makes of typed values."""

# ruff: noqa: F811  (the fixtures are imported)
from playwright.sync_api import expect

from tests.quantity_cases import CASES, drawn_cases, near_misses
from tests.service.browsing import browser, field, page, press, remark  # noqa: F401

READ = """async ([reader, cases]) => {
  const units = await import("./static/forms/units.js");
  const read = { ...units, ...await import("./static/forms/lists.js") }[reader];
  return cases.map(([text, unit]) => {
    try {
      return read(text, unit);
    } catch (error) {
      if (error instanceof units.TypingError) return null;
      throw error;
    }
  });
}"""
LISTS = {
    ("-30 to -20 step 5", "dBm"): [-30, -25, -20],
    ("−0.2:0.1:0.1", "dBm"): [-0.2, -0.1, 0, 0.1],
    ("[-30, -20 -10]", "dBm"): [-30, -20, -10],
    ("-30,-20", "dBm"): [-30, -20],
    ("1 µW; 1 mW", "dBm"): [-30, 0],
    ("0,5; 1,5", "kΩ"): [500, 1500],
    ("0.9 GHz to 1 GHz step 50 MHz", "MHz"): [9e8, 9.5e8, 1e9],
    ("868, 915 MHz", "MHz"): [868e6, 915e6],
    ("0.9, 2.4 GHz", "MHz"): None,
    ("10,20", "kΩ"): None,
    ("0 to 10", "dBm"): None,
    ("0 to 10 step -1", "dBm"): None,
    ("0 to 10 step 0", "dBm"): None,
    ("0:1e-9:1", "dBm"): None,
    (";", "dBm"): None,
}


def test_the_form_sends_what_was_meant(stack, page):
    page.goto(stack.url)
    expect(page.locator("#budget")).to_contain_text("2450 MHz")
    page.get_by_text("Noise, antennas and path loss").click()
    typed = {
        "Harvester distance (m)": ("2,45", "= 2.45 m"),
        "Peak power (dBm)": ("1 W", "= 30 dBm"),
        "Symbol duration (µs)": ("1m", "= 1 ms"),
        "Total noise (dBm)": ("−95", "= −95 dBm"),
    }
    for label, (text, understood) in typed.items():
        field(page, label).clear()
        field(page, label).press_sequentially(text)
        expect(remark(page, label)).to_have_text(understood)
    sent = []

    def hold_back(route):
        sent.append(route.request.post_data_json)
        route.abort()

    page.route("**/v1/regions", hold_back)
    press(page, "Compute region")
    expect(page.locator("#request .error")).to_be_visible()
    (request,) = sent
    link = request["link"]
    assert (link["harvester_distance_m"], link["peak_power_dbm"]) == (2.45, 30)
    assert (request["harvester"]["symbol_duration_s"], link["noise_dbm"]) == (1e-3, -95)

    field(page, "Total noise (dBm)").fill("-95 volts")
    page.get_by_text("Noise, antennas and path loss").click()
    press(page, "Compute region")
    expect(remark(page, "Total noise (dBm)")).to_contain_text("“volts” does not fit here")
    expect(field(page, "Total noise (dBm)")).to_be_focused()
    assert len(sent) == 1

    page.unroute("**/v1/regions")
    field(page, "Total noise (dBm)").fill("-95")
    field(page, "Symbol duration (µs)").fill("1 s")
    page.get_by_text("Resolution and fading").click()
    field(page, "Points").fill("1k")
    page.get_by_text("Resolution and fading").click()
    press(page, "Compute region")
    expect(remark(page, "Points")).to_have_text("Must be at most 200.")
    expect(remark(page, "Symbol duration (µs)")).to_have_text("Must be at most 10 ms.")


def test_text_is_read_whole_or_refused(stack, page):
    def read(reader, cases):
        return dict(zip(cases, page.evaluate(READ, [reader, [*map(list, cases)]]), strict=True))

    page.goto(f"{stack.url}/healthz")
    wanted = CASES | drawn_cases()
    assert read("readNumber", wanted) == wanted
    in_python = near_misses()
    assert read("readNumber", in_python) == in_python
    assert read("readList", LISTS) == LISTS
