"""Writers of one kind's CSV file each. The kinds now declare tables, which `table_csv` writes."""

from collections.abc import Iterable, Sequence

from swipt_core.calibration.measurement import Measurement
from swipt_core.calibration.results import CalibrationReport
from swipt_core.constellations.results import ConstellationResult
from swipt_core.files import exports
from swipt_core.files.writers import Rows, table_csv
from swipt_core.formulas.results import FormulaResult
from swipt_core.harvesters.curve import SteadyCurve
from swipt_core.regions.results import RegionResult
from swipt_core.surrogates.samples import Samples
from swipt_core.sweeps.table import SweepTable
from swipt_core.waveforms.results import ChargingResult, WaveformResult
from swipt_jobs.kinds.formula import formula_columns
from swipt_jobs.kinds.measurement import measurement_columns
from swipt_jobs.kinds.rectenna_inputs import distance_first
from swipt_jobs.kinds.sweep import sweep_columns
from swipt_jobs.kinds.waveform import waveform_rows


def csv_file(header: Sequence[str], rows: Iterable[Iterable[object]]) -> bytes:
    cells = [list(row) for row in rows]
    return table_csv({name: [row[at] for row in cells] for at, name in enumerate(header)})


def rows_csv(rows: Rows) -> bytes:
    return table_csv(rows)


def samples_csv(samples: Samples) -> bytes:
    return table_csv(exports.sample_columns(samples))


def measurement_csv(measured: Measurement) -> bytes:
    return table_csv(measurement_columns(measured))


def sweep_csv(table: SweepTable) -> bytes:
    return table_csv(sweep_columns(table))


def curve_csv(curve: SteadyCurve) -> bytes:
    return table_csv(exports.curve_columns(curve))


def region_csv(result: RegionResult, details: exports.Details | None = None) -> bytes:
    return table_csv(exports.region_rows(result, details or {}))


def study_csv(regions: Iterable[exports.LabelledRegion]) -> bytes:
    return table_csv(exports.study_rows(regions))


def schedules_csv(details: exports.Details) -> bytes:
    return table_csv(exports.schedule_columns(details))


def points_csv(report: CalibrationReport) -> bytes:
    return table_csv(report.points)


def parameters_csv(report: CalibrationReport) -> bytes:
    return table_csv(report.parameters)


def constellation_csv(result: ConstellationResult) -> bytes:
    return table_csv(result.points)


def formula_csv(result: FormulaResult, samples: SteadyCurve) -> bytes:
    return table_csv(formula_columns(result, samples))


def waveform_csv(result: WaveformResult) -> bytes:
    return table_csv(waveform_rows(result))


def charging_csv(result: ChargingResult) -> bytes:
    return table_csv(distance_first(result.points))
