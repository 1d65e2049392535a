"""Samples of a circuit's response to one symbol, or an imported table."""

import hashlib
from typing import TYPE_CHECKING, Literal

import numpy as np
from pydantic import Field

from swipt_core.errors import InputError
from swipt_core.files.exports import curve_columns, sample_columns
from swipt_core.files.table_options import ColumnReading, TableOptions
from swipt_core.schema import FloatArray, Record, Seed, Spec, SymbolDuration, added_later
from swipt_core.surrogates.results import Sampling, ValidRange
from swipt_core.surrogates.samples import (
    COLUMNS,
    MAX_SAMPLES,
    MIN_SAMPLES,
    SPLITS,
    Samples,
    valid_range,
)
from swipt_core.units import amplitude_to_dbm, w_to_dbm
from swipt_jobs.catalog import Catalog, FieldPath, Planner, named_job
from swipt_jobs.circuits import named_circuit
from swipt_jobs.job import JobBase
from swipt_jobs.kinds.characterization import (
    Engine,
    Envelope,
    load_envelope,
    require_characterization,
)
from swipt_jobs.kinds.contract import Computation, Import, Kind, Outcome, Plan, Work
from swipt_jobs.kinds.outputs import Plot, PlotOptions, ResultTable, Summary, Table
from swipt_jobs.requests import DEFAULT_RANGE_DBM, CircuitId, InputPower, example

if TYPE_CHECKING:
    from swipt_core.harvesters.curve import SteadyCurve

SAMPLES = "samples.npz"
CURVE = "curve.npz"
_MAX_LISTED_POINTS = 500


class DatasetRequest(Spec):
    model_config = example(circuit_id="half-wave-m13dbm", symbol_duration_s=1e-5)

    circuit_id: CircuitId
    symbol_duration_s: SymbolDuration
    """How long one symbol lasts, in s."""
    max_input_dbm: InputPower = DEFAULT_RANGE_DBM
    """The strongest input to sample, in dBm."""
    samples: int = Field(14_750, ge=MIN_SAMPLES, le=MAX_SAMPLES)
    """How many symbols to draw."""
    sampling: Sampling = "dense_low_power"
    """`dense_low_power` favours weak inputs and near-steady voltages; `uniform` spreads evenly."""
    seed: Seed = 0
    """Seeds the draws and their split."""
    engine: Engine = added_later("ngspice")
    """What simulates the circuit: ngspice, or the faster harmonic balance, which ngspice checks."""


class DatasetImport(TableOptions):
    """The options with which a table was imported."""

    file_sha256: str
    """The hash of the file, in hexadecimal."""


class Span(Record):
    min: float
    """The lowest value, in the column's unit."""
    max: float
    """The highest value."""


class CurvePoint(Record):
    input_dbm: float
    """Power available from the antenna, in dBm."""
    power_w: float
    """Into the load, in W."""


class DatasetResult(Record):
    form: Literal["samples", "curve"]
    """Samples train a surrogate; a steady-state curve is a harvester as it is."""
    samples: int
    """How many rows it holds."""
    splits: dict[str, int] = {}
    """How many rows serve training, validation and test."""
    ranges: dict[str, Span]
    """Of each column."""
    max_input_dbm: float
    """The strongest input that it covers, in dBm."""
    valid_range: ValidRange | None = None
    """Where a surrogate of it may be used; null for a curve."""
    symbol_duration_s: float | None = None
    """How long one symbol lasts, in s; null for a curve."""
    carrier_hz: float | None = None
    """The carrier that it holds at, in Hz, if that is known."""
    columns: list[ColumnReading] = []
    """How each column of an imported table was read."""
    curve: list[CurvePoint] = []
    """The points of a curve, subsampled to at most 500."""


class DatasetJob(JobBase):
    kind: Literal["dataset"]
    request: DatasetRequest | DatasetImport
    result: DatasetResult | None


def plan(request: DatasetRequest, planner: Planner) -> Plan:
    named_circuit(planner, request.circuit_id)
    parent_id = require_characterization(
        planner, request.circuit_id, request.max_input_dbm, request.engine
    )
    return Plan([parent_id])


def work(job: DatasetJob, catalog: Catalog) -> Work:
    from swipt_core.surrogates.sampling import draw_samples

    request, envelope = job.request, source_envelope(catalog, job)
    assert envelope is not None and isinstance(request, DatasetRequest)

    def conclude(_: None) -> Outcome:
        harvester = envelope.harvester
        samples = draw_samples(harvester, request.samples, request.sampling, request.seed)
        valid = ValidRange(
            max_start_v=harvester.max_start_v,
            max_amplitude_sqrt_w=harvester.max_amplitude_sqrt_w,
            max_input_dbm=round(amplitude_to_dbm(harvester.max_amplitude_sqrt_w), 9),
        )
        origin = {
            "symbol_duration_s": request.symbol_duration_s,
            "carrier_hz": envelope.rectenna.carrier_hz,
        }
        result = describe_samples(samples, valid).model_copy(update=origin)
        return Outcome(result, envelope.warnings, {SAMPLES: samples.to_bytes()})

    return Work(conclude)


def named_curve(catalog: Catalog, dataset_id: str, field: FieldPath, advice: str) -> DatasetResult:
    """The steady-state curve that a request names in `field`. Samples are refused with `advice`."""
    result = named_job(catalog, dataset_id, DatasetJob, field).result
    if result is None or result.form != "curve":
        raise InputError(f"This dataset holds samples, not a steady-state curve: {advice}.", field)
    return result


def load_curve(catalog: Catalog, job_id: str) -> "SteadyCurve":
    from swipt_core.harvesters.curve import SteadyCurve

    return SteadyCurve.from_bytes(catalog.artifact(job_id, CURVE))


def load_data(catalog: Catalog, job: DatasetJob) -> "Samples | SteadyCurve":
    if job.result is not None and job.result.form == "curve":
        return load_curve(catalog, job.id)
    return Samples.from_bytes(catalog.artifact(job.id, SAMPLES))


def describe_samples(samples: Samples, valid: ValidRange) -> DatasetResult:
    return DatasetResult(
        form="samples",
        samples=len(samples),
        splits={name: int(np.sum(samples.split == index)) for index, name in enumerate(SPLITS)},
        ranges={name: _span(getattr(samples, name)) for name in COLUMNS},
        max_input_dbm=valid.max_input_dbm,
        valid_range=valid,
    )


def describe_curve(curve: "SteadyCurve") -> DatasetResult:
    driven = curve.input_w > 0
    input_dbm, power_w = w_to_dbm(curve.input_w[driven]).round(9), curve.power_w[driven]
    shown = np.unique(np.linspace(0, len(power_w) - 1, _MAX_LISTED_POINTS).round().astype(int))
    return DatasetResult(
        form="curve",
        samples=len(curve.input_w),
        ranges={"input_dbm": _span(input_dbm), "power_w": _span(power_w)},
        max_input_dbm=input_dbm.max(),
        curve=[CurvePoint(input_dbm=input_dbm[i], power_w=power_w[i]) for i in shown],
    )


def _span(values: FloatArray) -> Span:
    return Span(min=values.min(), max=values.max())


def source_envelope(catalog: Catalog, dataset: DatasetJob) -> Envelope | None:
    """The model that a dataset is drawn from; None for an imported one."""
    request = dataset.request
    if not isinstance(request, DatasetRequest):
        return None
    (characterization_id,) = dataset.provenance.parent_ids
    return load_envelope(
        catalog, characterization_id, request.symbol_duration_s, request.max_input_dbm
    )


def import_table(
    content: bytes, options: TableOptions, name: str | None = None
) -> tuple[DatasetImport, Outcome]:
    from swipt_core.files.tables.importing import read_table

    table = read_table(content, options, name)
    if table.samples is not None:
        result = describe_samples(table.samples, valid_range(table.samples))
        artifacts = {SAMPLES: table.samples.to_bytes()}
    else:
        assert table.curve is not None
        result = describe_curve(table.curve)
        artifacts = {CURVE: table.curve.to_bytes()}
    import_fields = {
        "columns": table.columns,
        "carrier_hz": table.carrier_hz,
        "symbol_duration_s": options.symbol_duration_s,
    }
    request = DatasetImport(file_sha256=hashlib.sha256(content).hexdigest(), **dict(options))
    return request, Outcome(result.model_copy(update=import_fields), table.warnings, artifacts)


def _figure(job: DatasetJob, catalog: Catalog, _: PlotOptions) -> Plot:
    from swipt_core.plots.harvesters import plot_curve, plot_samples

    data = load_data(catalog, job)
    return plot_samples(data) if isinstance(data, Samples) else plot_curve(data)


def _summary(result: DatasetResult) -> Summary:
    yield f"{result.samples} rows of {result.form}, up to {result.max_input_dbm:.4g} dBm"
    if result.columns:
        readings = [(c.column, c.role, c.unit) for c in result.columns]
        yield Table(("column", "read as", "unit"), readings)


KIND = Kind(
    "dataset",
    "datasets",
    DatasetJob,
    _summary,
    _figure,
    Computation(DatasetRequest, plan, work),
    Import(
        TableOptions,
        lambda files, options: import_table(files[0].content, options, files[0].name),
        "Reads samples or a steady-state curve from CSV, TSV, xlsx or a MATLAB file.",
        example="input_dbm,power_uw\n-30,0.05\n-20,3\n-10,42\n0,78\n",
    ),
    tables=[
        ResultTable(
            "samples",
            "The samples, or the curve, in a form that imports again unchanged.",
            lambda data: sample_columns(data) if isinstance(data, Samples) else curve_columns(data),
            mat=False,
            load=lambda job, catalog: load_data(catalog, job),
            operation_id="download_samples",
        )
    ],
    description="Samples of how a circuit answers one symbol: from the load's voltage at the "
    "start and the input power, the voltage at the end and the mean harvested power. "
    "A surrogate is trained on them. A dataset can also be imported, as such samples "
    "or as a steady-state curve.",
)
