"""The web page, from a rectenna to a result."""

# ruff: noqa: F811  (the fixtures are imported)
import re

from playwright.sync_api import expect

from swipt_core.circuits.built_in import TYPICAL_PACKAGE
from swipt_core.text import with_prefix
from swipt_store.database import Database
from swipt_store.keys import create_key
from tests.samples import CURVE_CSV, DIODE_MODEL, quick_region
from tests.service.browsing import browser, field, page, press, upload  # noqa: F401
from tests.service.outside import second_api

MARKUP = '<img src=x onerror="document.title=1"><b>$bold$</b>'
DECK = b"""* a deck that lacks its frequency and its diode's model
V1 in 0 AC 1 Rser=50
L1 in a 180n
D1 a out MYSTERY
C1 out 0 100p
R1 out 0 10k
"""


def compute(page, points, simulator=None):
    page.get_by_text("Resolution and fading").click()
    for label, count in {
        "Points": points,
        "Amplitudes (or auto)": 12,
        "States (or auto)": 8,
    }.items():
        field(page, label).fill(str(count))
    if simulator:
        field(page, "Circuit simulator").select_option(simulator)
    press(page, "Compute region")


def shown_jobs(page):
    return re.search(r"jobs=([^&]*)", page.url)[1].split(",")


def test_from_the_empty_page_to_a_points_distribution(stack, lab, example, page):
    circuit = lab.create_circuit(lab.circuit("half-wave-m13dbm"), name=MARKUP)
    page.goto(stack.url)
    expect(page.locator("#plot")).to_contain_text("Choose a rectenna")
    expect(page.get_by_role("button", name="Compute region")).to_be_in_viewport(ratio=1)
    field(page, "Circuit or data").select_option(circuit.id)
    compute(page, points=3)
    expect(page.locator("#plot .point")).to_have_count(9)
    page.locator("#plot .point").last.click()
    expect(page.locator("#point .bar")).to_have_count(12)
    expect(page.locator("#point").get_by_text("Replayed power")).to_be_in_viewport()
    expect(page.locator("#jobs .name")).to_contain_text(MARKUP)
    assert (page.locator("main img[src=x], main b").count(), page.title()) == (0, "swiptlab")

    curve = page.get_by_role("toolbar", name="I: state known")
    expect(page.locator('#plot [tabindex="0"]')).to_have_count(3)
    curve.locator('[tabindex="0"]').focus()
    for key in ("End", "ArrowLeft", "Enter"):
        page.keyboard.press(key)
    expect(page).to_have_url(re.compile(":state_known:1"))

    field(page, "Log power").check()
    field(page, "Rate unit").select_option("bit_per_s")
    page.reload()
    expect(page.locator("#point h2")).to_contain_text(MARKUP)
    expect(field(page, "Circuit or data")).to_have_value(circuit.id)
    expect(field(page, "Points")).to_have_value("3")
    expect(field(page, "Log power")).to_be_checked()
    expect(page.locator("#plot")).to_contain_text("Rate (kbit/s)")
    with page.expect_download() as saved:
        page.get_by_role("link", name="CSV", exact=True).click()
    assert "state_known" in saved.value.path().read_text()


def test_a_doubler_is_built_matched_and_put_on_a_link(stack, http, page):
    # The button is pressed while the list of diodes is still on its way.
    held = []
    page.route("**/v1/diodes?*", lambda route: held.append(route), times=1)
    with page.expect_request("**/v1/diodes?*"):
        page.goto(stack.url)
    press(page, "Build…")
    held[0].continue_()
    dialog = page.get_by_role("dialog")
    field(dialog, "Carrier (MHz)").fill("0,915 GHz")
    field(dialog, "Rectifier").select_option("Voltage doubler")
    expect(dialog.get_by_role("img", name="915 MHz; Coupling capacitor 10 pF")).to_be_visible()
    press(dialog, "Save circuit")
    expect(page.locator("#rectenna h2")).to_have_text("915 MHz voltage doubler")

    press(page, "Match…")
    field(dialog, "Values").select_option("E24")
    press(dialog, "Match")
    expect(page.locator("#rectenna h2")).to_contain_text("tuned")
    match = stack.result(shown_jobs(page)[0])
    assert match["return_loss_db"] > 10
    assert [part["quality_factor"] for part in match["matching"]] == [50, 200]
    matched = http.get(f"/v1/circuits/{match['circuit_id']}").json()
    assert matched["diode"] == {"part": "SMS7630", **TYPICAL_PACKAGE} and not matched["warnings"]
    values = [
        with_prefix(part["inductance_h"], "H")
        if part["inductance_h"]
        else with_prefix(part["capacitance_f"], "F")
        for part in match["matching"]
    ]
    assert len(values) == 2
    components = page.get_by_role("table", name="The new circuit")
    schematic = http.get(f"/v1/circuits/{match['circuit_id']}/schematic.svg").text
    for value in values:
        expect(components).to_contain_text(value)
        assert value in schematic

    field(page, "Peak power (dBm)").fill("4 W")
    field(page, "Average power (dBm)").fill("1 W")
    expect(page.locator("#budget")).to_contain_text("At 915 MHz the harvester gets −21.7 dBm")
    field(page, "I: state known").uncheck()
    compute(page, points=2, simulator="Balance")
    expect(page.locator("#plot .point")).to_have_count(4)
    expect(page.locator("#jobs")).to_contain_text("the harvester gets −21.7 dBm on average")
    region = stack.job(shown_jobs(page)[-1])
    assert region["request"]["harvester"]["circuit_id"] == match["circuit_id"]
    # The 6.8 µW that arrive, at the efficiency of a matched rectifier.
    assert 1e-6 < region["result"]["curves"][0]["points"][0]["power_w"] < 6.8e-6


def test_new_parts_start_with_typical_values_and_old_ones_keep_theirs(stack, page):
    page.goto(stack.url)
    expect(page.locator("#rectenna img")).to_be_visible()
    dialog = page.get_by_role("dialog")
    press(page, "Import…")
    upload(page, "diode", "sot.lib", b".subckt SOT 1 2\nL1 1 3 2n\nD1 3 2 SMS7630\n.ends\n")
    expect(field(dialog, "Package inductance (nH)")).to_have_value("0")
    field(dialog, "Diode").select_option("SMS7621")
    expect(field(dialog, "Package inductance (nH)")).to_have_value("1.5")
    expect(field(dialog, "Q2")).to_have_value("")
    for kind, quality in (("Shunt L", "50"), ("Shunt C", "200")):
        field(dialog, "Element 3").select_option(kind)
        expect(field(dialog, "Q3")).to_have_value(quality)


def test_an_imported_curve_joins_the_comparison(stack, example, page):
    page.goto(f"{stack.url}/#jobs={example.region}")
    expect(page.locator("#plot .point")).to_have_count(9)
    press(page, "Import…")
    field(page.get_by_role("dialog"), "Carrier (MHz)").fill("915")
    upload(page, "curve", "board.csv", b"input,power\n-30,1\n-20,2\n-10,3\n")
    expect(page.get_by_role("dialog").get_by_role("alert")).to_contain_text("unit")
    upload(page, "curve", "board.csv", CURVE_CSV)
    expect(page.locator("#rectenna")).to_contain_text("power in uW")
    expect(page.locator("#budget")).to_contain_text("At 915 MHz")
    expect(field(page, "Carrier (MHz)")).to_have_attribute("placeholder", "915")
    field(page, "I: state known").uncheck()
    compute(page, points=2)
    expect(page.locator("#plot .point")).to_have_count(13)
    page.reload()
    expect(page.locator("#jobs .name").last).to_contain_text("board.csv")
    field(page, "Harvester distance (m)").fill("1")
    press(page, "Compute region")
    expect(page.locator("#request .error")).to_contain_text("valid only up to")


def test_decks_and_diodes_become_circuits(stack, http, page):
    page.goto(stack.url)
    expect(page.locator("#rectenna img")).to_be_visible()
    dialog = page.get_by_role("dialog")
    press(page, "Import…")
    upload(page, "diode", "det.lib", DIODE_MODEL)
    expect(dialog.get_by_role("img", name="Series L2 26.7 nH; Half-wave DET")).to_be_visible()
    field(dialog, "Element 1").select_option("None")
    press(dialog, "Save circuit")
    expect(page.locator("#rectenna h2")).to_contain_text("with DET")
    edited = http.get(f"/v1/circuits/{field(page, 'Circuit or data').input_value()}").json()
    assert [part["inductance_h"] for part in edited["matching"]] == [26.7e-9]
    assert edited["diode"]["package_h"] == 1.5e-9

    press(page, "Import…")
    upload(page, "deck", "mine.cir", DECK)
    expect(dialog.get_by_role("alert")).to_contain_text("“Missing diodes”: MYSTERY=PART")
    expect(dialog.get_by_role("alert")).to_contain_text("“Carrier”, such as 2.45 GHz")
    field(dialog, "Carrier (MHz)").fill("868")
    field(dialog, "Missing diodes").fill("SMS7630")
    press(dialog, "Import")
    expect(page.locator("#rectenna h2")).to_have_text("mine.cir")
    expect(page.locator("#rectenna").get_by_role("img", name="868 MHz")).to_be_visible()


def test_results_are_told_apart_downloaded_together_and_deleted(stack, http, page):
    links = [{"noise_dbm": -70}, {"noise_dbm": -81}]
    ids = [stack.submit("regions", **quick_region(link=link, seed=4242)) for link in links]
    page.goto(f"{stack.url}/#jobs={','.join(ids)}")
    expect(page.locator("#plot .point")).to_have_count(4)
    labels = [f"Linear, 50 % · 10 m · total noise −{level} dBm" for level in (70, 81)]
    expect(page.locator("#jobs .name")).to_have_text(labels)
    field(page, "Log power").check()
    with page.expect_download() as saved:
        press(page, "SVG")
    assert all(label in saved.value.path().read_text() for label in labels)

    page.once("dialog", lambda question: question.accept())
    press(page.locator(f'[data-job="{ids[0]}"]'), "Delete")
    expect(page.locator("#jobs .name")).to_have_text(["Linear, 50 % · 10 m"])
    assert http.get(f"/v1/jobs/{ids[0]}").status_code == 404


def test_doubtful_points_stay_in_the_frame(stack, example, page):
    job = stack.job(example.region)
    url = f"{stack.url}/#jobs={example.region}&log=power"
    page.goto(url)
    expect(page.locator("#plot .point")).to_have_count(9)
    ticks = page.locator("#plot text").all_text_contents()

    for point, replayed_w in zip(job["result"]["curves"][0]["points"], (0.0, 1e3), strict=False):
        point["replay"] |= {"agrees": False, "power_w": replayed_w}
        point["power_se_w"] = 2 * point["power_w"]
    message = "Do not trust 2 points of state_known, memoryless: raise peak_power_dbm."
    job["warnings"] = [{"code": "replay_disagrees", "message": message}]
    page.route(f"**/v1/jobs/{example.region}", lambda route: route.fulfill(json=job))
    page.reload()
    expect(page.locator("#jobs .warning")).to_have_text(
        "Do not trust 2 points of Scheme I, Scheme III: raise “Peak power”."
    )
    assert page.locator("#plot text").all_text_contents() == ticks
    frame, *marks = page.locator("#plot :is(.frame, .replayed, .standard-error)").evaluate_all(
        "marks => marks.map((mark) => mark.getBBox()).map(({y, height}) => [y, y + height])"
    )
    assert len(marks) >= 4
    assert all(frame[0] <= top <= bottom <= frame[1] for top, bottom in marks)


def test_it_asks_for_a_key_where_one_is_needed(stack, page):
    with second_api(stack, require_key=True) as locked:
        database = Database(stack.facts["database_url"])
        with database.transaction() as session:
            _, secret = create_key(session, "page")
        database.close()
        assert locked.get("/page/names").status_code == 401
        page.goto(str(locked.base_url))
        for attempt in ("wrong", secret):
            field(page, "Key").fill(attempt)
            press(page, "Use key")
            if attempt != secret:
                expect(page.get_by_text("unknown or revoked")).to_be_visible()
        expect(field(page, "Circuit or data")).to_have_value("half-wave-m13dbm")
        expect(page.locator("#rectenna img")).to_be_visible()
