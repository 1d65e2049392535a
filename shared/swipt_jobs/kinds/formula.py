"""Minimax fits of logistic, rational and piecewise-linear models to a circuit or a curve."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Literal, NamedTuple, Self

from pydantic import model_validator

from swipt_core.files.formulas.code import formula_m, formula_py
from swipt_core.files.formulas.latex import formula_tex
from swipt_core.files.writers import Columns, mat_file
from swipt_core.formulas.results import FormulaResult
from swipt_core.formulas.settings import FormulaSettings
from swipt_core.harvesters.protocol import Harvester
from swipt_core.schema import Name, Notice
from swipt_core.units import w_to_dbm
from swipt_jobs.catalog import Catalog, Planner
from swipt_jobs.circuits import named_circuit
from swipt_jobs.job import JobBase, present
from swipt_jobs.kinds.characterization import Engine, load_envelope, require_characterization
from swipt_jobs.kinds.contract import Computation, Kind, Outcome, Plan, Work
from swipt_jobs.kinds.dataset import CURVE, load_curve, named_curve
from swipt_jobs.kinds.outputs import Download, NoPlotOptions, Plot, ResultTable, Summary, Table
from swipt_jobs.requests import DEFAULT_RANGE_DBM, example

if TYPE_CHECKING:
    from swipt_core.formulas.ranges import InputRange
    from swipt_core.harvesters.curve import SteadyCurve

# Only the steady state is used, so any duration will do that causes no short-symbol warning.
_LONG_SYMBOL_S = 1e-2


class FormulaRequest(FormulaSettings):
    model_config = example(circuit_id="half-wave-m13dbm", min_input_dbm=-20, max_input_dbm=0)

    circuit_id: Name | None = None
    """A built-in circuit, or the id of a stored one."""
    dataset_id: Name | None = None
    """An imported steady-state curve, in place of a circuit."""
    engine: Engine = "balance"
    """What simulates a circuit. If left out, a finished characterisation by ngspice is used, or
    else the faster harmonic balance, which ngspice checks."""

    def assumed_fields(self) -> set[str]:
        return {"engine"} - self.model_fields_set

    @model_validator(mode="after")
    def _has_one_source(self) -> Self:
        if (self.circuit_id is None) == (self.dataset_id is None):
            raise ValueError("give either circuit_id, or the dataset_id of a steady-state curve")
        return self


class FormulaJob(JobBase):
    kind: Literal["formula"]
    request: FormulaRequest
    result: FormulaResult | None


class _Source(NamedTuple):
    harvester: Harvester
    span: "InputRange"
    name: str
    carrier_hz: float | None
    warnings: Sequence[Notice]


def plan(request: FormulaRequest, planner: Planner) -> Plan:
    from swipt_core.formulas.ranges import circuit_range

    if request.circuit_id is None:
        _curve_source(planner, request)
        return Plan([present(request.dataset_id)])
    named_circuit(planner, request.circuit_id)
    range_dbm = _table_range_dbm(circuit_range(request))
    engine = None if request.assumed_fields() else request.engine
    return Plan([require_characterization(planner, request.circuit_id, range_dbm, engine)])


def work(job: FormulaJob, catalog: Catalog) -> Work:
    from swipt_core.formulas.fitting import fit_formulas

    request = job.request
    source = (
        _circuit_source(catalog, job) if request.circuit_id else _curve_source(catalog, request)
    )

    def conclude(_: None) -> Outcome:
        fitted = fit_formulas(source.harvester, source.span, request)
        origin = {"source": source.name, "carrier_hz": source.carrier_hz}
        return Outcome(
            fitted.result.model_copy(update=origin),
            [*source.warnings, *fitted.warnings],
            {CURVE: fitted.samples.to_bytes()},
        )

    return Work(conclude)


def _table_range_dbm(span: "InputRange") -> float:
    """At least the default range, so that most jobs share one characterisation."""
    return max(span.max_dbm, DEFAULT_RANGE_DBM)


def _circuit_source(catalog: Catalog, job: FormulaJob) -> _Source:
    from swipt_core.formulas.ranges import circuit_range

    span, (parent_id,) = circuit_range(job.request), job.provenance.parent_ids
    circuit = named_circuit(catalog, present(job.request.circuit_id))
    envelope = load_envelope(catalog, parent_id, _LONG_SYMBOL_S, _table_range_dbm(span))
    name = f"circuit {circuit.name or circuit.id}"
    warnings = envelope.warnings_up_to(span.max_dbm)
    return _Source(envelope.harvester, span, name, circuit.carrier_hz, warnings)


def _curve_source(catalog: Catalog, request: FormulaRequest) -> _Source:
    from swipt_core.formulas.ranges import curve_range
    from swipt_core.harvesters.curve import CurveHarvester

    dataset_id = present(request.dataset_id)
    advice = "import a curve of power against input, or give circuit_id"
    carrier_hz = named_curve(catalog, dataset_id, ("dataset_id",), advice).carrier_hz
    curve = load_curve(catalog, dataset_id)
    span, warnings = curve_range(request, curve)
    return _Source(CurveHarvester(curve), span, f"curve {dataset_id}", carrier_hz, warnings)


def _text_file(ending: str, write: Callable[[FormulaResult], str], description: str) -> Download:
    return Download(f"formula.{ending}", lambda job, _: write(job.result), description)


def _figure(job: FormulaJob, catalog: Catalog, _: NoPlotOptions) -> Plot:
    from swipt_core.plots.formulas import plot_formulas

    return plot_formulas(present(job.result), load_curve(catalog, job.id))


def _summary(result: FormulaResult) -> Summary:
    yield f"Valid from {result.min_input_dbm:.4g} to {result.max_input_dbm:.4g} dBm"
    yield Table(
        ("form", "worst error (%)", "at (dBm)", "median error (%)"),
        [
            (fit.form, 100 * fit.worst_error, fit.worst_input_dbm, 100 * fit.median_error)
            for fit in result.fits
        ],
    )
    yield f"As a harvester: {result.harvester.model_dump_json()}"


def formula_columns(result: FormulaResult, samples: "SteadyCurve") -> Columns:
    return {
        "input_dbm": w_to_dbm(samples.input_w).round(10),
        "input_w": samples.input_w,
        "power_w": samples.power_w,
        **{f"{fit.form}_w": fit.power_w(samples.input_w) for fit in result.fits},
    }


def formula_mat(result: FormulaResult, samples: "SteadyCurve") -> bytes:
    """The same columns, and a struct of constants and errors for each form."""
    variables = dict(formula_columns(result, samples))
    for fit in result.fits:
        variables[fit.form] = fit.parameters | fit.model_dump(exclude={"form", "parameters"})
    return mat_file(variables)


KIND = Kind(
    "formula",
    "formulas",
    FormulaJob,
    _summary,
    _figure,
    Computation(FormulaRequest, plan, work),
    tables=[
        ResultTable(
            "formula",
            "The source and each formula, where the errors were evaluated.",
            formula_columns,
            formula_mat,
            lambda job, catalog: (job.result, load_curve(catalog, job.id)),
        )
    ],
    downloads=[
        _text_file("m", formula_m, "The formulas as a function for MATLAB or Octave."),
        _text_file("py", formula_py, "The formulas as Python functions, which need only NumPy."),
        _text_file("tex", formula_tex, "The formulas and their constants, to input in LaTeX."),
    ],
    plot_options=NoPlotOptions,
    description="Closed forms for a harvester's steady-state power: minimax fits of logistic, "
    "rational and piecewise-linear models to a circuit or an imported curve.",
)
