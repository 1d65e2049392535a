"""One table of typed quantities, through the library, a request file and a table's cells."""

import math

import pytest

from swipt_cli.request_files import with_numbers
from swipt_core.errors import InputError
from swipt_core.files.tables.numbers import NumberStyle, si_value
from swipt_core.files.tables.units import parse_unit
from swipt_core.quantities import read_quantity
from tests.core.files.tables import INPUT_DBM, POWER_UW, VOLTAGE_V, assert_is_the_curve, read, text
from tests.core.files.test_measurement_tables import read as read_measurement
from tests.quantity_cases import CASES, drawn_cases, near_misses, read_or_none

FIELDS = {"m": "distance_m", "dBm": "noise_dbm", "Ω": "load_ohm", "W": "power_w", "V": "start_v"}
FIELDS |= {"A": "current_a", "°C": "temperature_c", "dBi": "antenna_dbi", "dB": "gain_db"}
FIELDS |= {"bit/symbol": "rate_bit", "": "steepness_per_w"}


def measured_loads(header, loads, **options):
    rows = "".join(f"\n{-10 - at};0.001;{load}" for at, load in enumerate(loads))
    imported = read_measurement(f"Pin (dBm);Vout (V);{header}{rows}", **options)
    return imported.measurement.load_ohm.tolist()


@pytest.mark.parametrize("cases", [CASES, drawn_cases()], ids=["listed", "drawn"])
def test_text_is_read_whole_or_refused(cases):
    assert {case: read_or_none(*case) for case in cases} == cases


def test_any_suffix_gives_a_finite_number_or_a_refusal():
    values = [value for value in near_misses().values() if value is not None]
    assert len(values) > 100 and all(map(math.isfinite, values))


def test_a_request_file_reads_the_same():
    for (typed, unit), value in CASES.items():
        if unit in FIELDS and value is None:
            with pytest.raises(InputError, match=FIELDS[unit]):
                with_numbers(typed, FIELDS[unit])
        elif unit in FIELDS:
            assert with_numbers(typed, FIELDS[unit]) == value


def test_a_cell_reads_the_same():
    for (typed, unit), value in (CASES | drawn_cases()).items():
        if value is not None and (unit in ("Ω", "W", "V", "A") or (unit == "kΩ" and value > 999)):
            assert si_value(typed, parse_unit(unit)) == pytest.approx(value, rel=1e-15), typed


def test_a_table_in_capitals_holds_no_megawatts():
    assert [si_value(cell) for cell in ("1 MW", "1 MA", "1 MOHM")] == [1e-3, 1e-3, 1e6]


@pytest.mark.parametrize("header", ["Load", "Load (ohm)", "RL (kΩ)"])
def test_resistor_markings_are_in_ohms_whatever_the_header_says(header):
    assert measured_loads(header, ["470R", "4k7", "10K", "1M"]) == [470, 4700, 1e4, 1e6]
    assert measured_loads(header, ["4.7k", "10k"], where=["3=4k7"]) == [4700]


def test_milli_or_mega_is_asked_for_everywhere():
    with pytest.raises(InputError, match="'1mohm' could be milli or mega"):
        read_quantity("1mohm", "Ω")
    with pytest.raises(InputError, match="Row 3: '1mohm' in 'Load' could be milli or mega"):
        measured_loads("Load", ["10kohm", "1mohm"])


@pytest.mark.parametrize("title", ["RL = 4k7", "Load: 4K7 Ohm", "4k7Ω", "4.7e3 ohm", "RL=4700R"])
def test_a_title_gives_its_whole_load(title):
    content = text(f"{title}, 2G45Hz\nPin (dBm),Vout (V)", INPUT_DBM, VOLTAGE_V / 2)
    measured = read_measurement(content).measurement
    assert (set(measured.load_ohm), set(measured.carrier_hz)) == ({4700}, {2.45e9})


def test_resistor_markings_may_head_columns():
    content = text("Pin (dBm),4k7,10K", INPUT_DBM, 0, VOLTAGE_V)
    assert_is_the_curve(read(content, columns=["voltage_v:10K"], load_ohm=1e4))


def test_a_load_in_meg_may_head_a_column():
    content = text("Pin (dBm),1MEG,10K", INPUT_DBM, 0, VOLTAGE_V)
    assert_is_the_curve(read(content, columns=["voltage_v:10K"], load_ohm=1e4))


def test_a_marking_is_no_evidence_of_the_decimal_mark():
    rows = "-10;0,05;4k750\n-11;0,04;1k2\n-12;0,03;10k"
    loads = read_measurement(f"Pin (dBm);Vout (V);Load (ohm)\n{rows}").measurement.load_ohm
    assert loads.tolist() == [4750, 1200, 1e4]
    assert NumberStyle.of(["4k7", "0,5"]).decimal_marks == {","}


def test_full_width_digits_may_be_grouped():
    assert measured_loads("Load (ohm)", ["2,200.5", "４,７００"]) == [2200.5, 4700]


def test_labels_that_look_like_markings_stay_labels():
    header = "Pin (dBm),Pout (uW),Board"
    first, tenth = (text(header, INPUT_DBM, POWER_UW / n, f"1R{n}") for n in (1, 10))
    assert_is_the_curve(read(first + tenth, where=["Board=1R1"]))


def test_a_marking_alone_does_not_make_a_column_the_load():
    content = text("Pin (dBm),Vout (V),Generator Z", INPUT_DBM, VOLTAGE_V, "50R")
    assert_is_the_curve(read(content, load_ohm=1e4))


def test_an_unclear_load_does_not_hide_a_second_sweep():
    header = "Pin (dBm),Pout (uW),Load"
    content = "".join(text(header, INPUT_DBM, POWER_UW, load) for load in ("10kohm", "1mohm"))
    with pytest.raises(InputError, match="mixes loads"):
        read(content)


def test_a_word_above_markings_does_not_make_them_loads():
    rows = zip(INPUT_DBM, VOLTAGE_V, ["open", *["50R"] * len(INPUT_DBM)], strict=False)
    content = "Pin (dBm),Vout (V),Generator Z\n" + "".join(f"{a},{b},{c}\n" for a, b, c in rows)
    with pytest.raises(InputError, match="load_ohm"):
        read(content)
