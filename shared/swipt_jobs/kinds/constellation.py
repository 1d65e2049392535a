"""The rate and harvested power of a QAM, PSK or optimised APSK constellation on one link."""

from typing import Literal

import numpy as np

from swipt_core.constellations.results import ConstellationResult
from swipt_core.constellations.settings import ConstellationSettings
from swipt_core.constellations.symbols import draw_indices
from swipt_core.files.sigmf_writer import SigmfFiles, write_sigmf
from swipt_core.files.writers import mat_file, mat_numbers
from swipt_core.link.description import Link
from swipt_core.schema import Spec
from swipt_jobs.catalog import Catalog, Planner
from swipt_jobs.job import JobBase, present
from swipt_jobs.kinds.contract import Computation, Kind, Outcome, Plan, Work
from swipt_jobs.kinds.harvesters.registry import HarvesterChoice, LinkedHarvester
from swipt_jobs.kinds.outputs import Plot, ResultTable, Summary, Table, sigmf_downloads
from swipt_jobs.requests import example

_SCALARS = (
    *("order", "rate_bit", "power_w", "average_power_w", "peak_power_w", "region_power_w"),
    *("share_of_region", "carrier_hz", "symbol_duration_s"),
)


class ConstellationRequest(ConstellationSettings):
    model_config = example(
        harvester={"type": "circuit", "circuit_id": "half-wave-m13dbm", "symbol_duration_s": 1e-5},
        family="apsk",
        order=16,
        rate_bit=3,
    )

    harvester: HarvesterChoice
    """What turns the signal into power."""
    link: Link = Link()
    """The transmitter's limits, and the paths to the receiver and the harvester."""


class ConstellationJob(JobBase):
    kind: Literal["constellation"]
    request: ConstellationRequest
    result: ConstellationResult | None


class ConstellationPlotOptions(Spec):
    view: Literal["both", "constellation", "region"] = "both"
    """The points, their place beside Scheme II and QAM, or both side by side."""


def plan(request: ConstellationRequest, planner: Planner) -> Plan:
    from swipt_core.constellations.admission import check_possible
    from swipt_core.constellations.rings import Limits

    harvester = LinkedHarvester.of(planner, request.harvester, request.link)
    check_possible(request, Limits.of(request.link, harvester.drive.carrier_hz))
    return Plan(harvester.parent_ids(planner))


def work(job: ConstellationJob, catalog: Catalog) -> Work:
    from swipt_core.constellations.constellation import ComputeConstellation

    request = job.request
    harvester = LinkedHarvester.of(catalog, request.harvester, request.link)
    loaded = harvester.load(catalog, job.provenance.parent_ids)
    circuit = loaded.envelope.harvester if loaded.envelope else None
    reference = None if circuit is loaded.model else circuit
    return Work(
        lambda done: Outcome(done.result, [*loaded.warnings, *done.warnings]),
        ComputeConstellation(
            loaded.model, request.link, harvester.drive.carrier_hz, request, reference
        ),
    )


def _stream(job: ConstellationJob, _: Catalog) -> tuple[ConstellationResult, int, int]:
    return present(job.result), job.request.symbols, job.request.seed


def _figure(job: ConstellationJob, _: Catalog, options: ConstellationPlotOptions) -> Plot:
    from swipt_core.plots.constellations import plot_constellation

    return plot_constellation(present(job.result), options.view)


def _summary(result: ConstellationResult) -> Summary:
    share, replay = result.share_of_region, result.replay
    yield (
        f"{result.order}-{result.family.upper()}: {result.rate_bit:.4f} bit per symbol and "
        f"{result.power_w * 1e6:.5g} µW" + ("" if share is None else f", {share:.1%} of Scheme II")
    )
    yield (
        f"Replay {'agrees' if replay.agrees else 'disagrees'}: {replay.rate_bit:.4f} bit and "
        f"{replay.power_w * 1e6:.5g} µW"
    )
    if result.rings:
        yield Table.of(result.rings, "points", "radius_sqrt_w", "probability", title="rings")
    yield Table.of(result.standard_qam, "order", "rate_bit", "power_w", title="square QAM")


def constellation_mat(result: ConstellationResult, symbols: int, seed: int) -> bytes:
    """The points, and a stream of `symbol_indices` that count from zero as modulators expect."""
    points, probabilities = result.points_sqrt_w(), result.probabilities()
    variables = mat_numbers(result, *_SCALARS) | {
        "family": result.family,
        "points_sqrt_w": points,
        "probability": probabilities,
        "symbol_indices": draw_indices(points, probabilities, symbols, seed).astype(float),
        "replay": mat_numbers(result.replay),
    }
    return mat_file(variables)


def symbols_sigmf(result: ConstellationResult, symbols: int, seed: int) -> SigmfFiles:
    """One sample for each symbol."""
    points = result.points_sqrt_w()
    samples = points[draw_indices(points, result.probabilities(), symbols, seed)]
    description = (
        f"{symbols} symbols of {result.order}-{result.family.upper()}, one sample each, seed "
        f"{seed}. The constellation's mean power is {result.average_power_w:.6g} W, and that of "
        f"these symbols is {np.mean(np.abs(samples) ** 2):.6g} W."
    )
    rate_hz = result.symbol_duration_s and float(f"{1 / result.symbol_duration_s:.15g}")
    return write_sigmf(samples, rate_hz, result.carrier_hz, description, "symbols")


KIND = Kind(
    "constellation",
    "constellations",
    ConstellationJob,
    _summary,
    _figure,
    Computation(ConstellationRequest, plan, work),
    tables=[
        ResultTable(
            "constellation", "One row for each point.", "points", constellation_mat, _stream
        )
    ],
    downloads=sigmf_downloads(
        "symbols",
        lambda job, catalog: symbols_sigmf(*_stream(job, catalog)),
        "The stream of symbols as a SigMF archive.",
    ),
    plot_options=ConstellationPlotOptions,
)
