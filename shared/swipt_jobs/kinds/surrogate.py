"""Trains a neural network on a dataset's samples, and stores it as an ONNX model."""

from typing import TYPE_CHECKING, Literal

from swipt_core.errors import InputError
from swipt_core.schema import Name, Seed, Spec
from swipt_core.surrogates.results import Recipe, SurrogateResult
from swipt_core.surrogates.samples import Samples
from swipt_jobs.catalog import Catalog, Planner, find_job, named_job
from swipt_jobs.job import JobBase, present
from swipt_jobs.kinds.contract import Computation, Kind, Outcome, Plan, Work
from swipt_jobs.kinds.dataset import SAMPLES, DatasetJob
from swipt_jobs.kinds.outputs import Download, Plot, PlotOptions, Summary
from swipt_jobs.requests import example

if TYPE_CHECKING:
    from swipt_core.surrogates.harvester import SurrogateHarvester

MODEL = "model.onnx"


class SurrogateRequest(Spec):
    model_config = example(dataset_id="DATASET_ID")

    dataset_id: Name
    """The samples to train on. Their job may still be running."""
    recipe: Recipe = "accurate"
    """`paper` is the paper's network; `accurate` is faster and has a lower error."""
    seed: Seed = 0
    """Seeds the training."""


class SurrogateJob(JobBase):
    kind: Literal["surrogate"]
    request: SurrogateRequest
    result: SurrogateResult | None


def plan(request: SurrogateRequest, planner: Planner) -> Plan:
    dataset = named_job(planner, request.dataset_id, DatasetJob, ("dataset_id",))
    if dataset.result is not None and dataset.result.form == "curve":
        raise InputError(
            "This dataset is a steady-state curve, which needs no surrogate: give a region the "
            "harvester type 'curve'. To import samples, add symbol_duration_s.",
            ("dataset_id",),
        )
    return Plan([dataset.id])


def work(job: SurrogateJob, catalog: Catalog) -> Work:
    from swipt_core.surrogates.training import TrainSurrogate

    request = job.request
    dataset = find_job(catalog, request.dataset_id, DatasetJob).result
    assert dataset is not None and dataset.symbol_duration_s is not None
    samples = Samples.from_bytes(catalog.artifact(request.dataset_id, SAMPLES))
    return Work(
        lambda done: Outcome(done.result, done.warnings, {MODEL: done.onnx}),
        TrainSurrogate(
            samples, dataset.symbol_duration_s, request.recipe, request.seed, dataset.valid_range
        ),
    )


def load_surrogate(catalog: Catalog, surrogate_id: str) -> "SurrogateHarvester":
    from swipt_core.surrogates.harvester import SurrogateHarvester

    return SurrogateHarvester(catalog.artifact(surrogate_id, MODEL))


def _figure(job: SurrogateJob, catalog: Catalog, _: PlotOptions) -> Plot:
    from swipt_core.plots.harvesters import plot_surrogate_error

    samples = Samples.from_bytes(catalog.artifact(job.request.dataset_id, SAMPLES))
    return plot_surrogate_error(present(job.result), samples, load_surrogate(catalog, job.id))


def _summary(result: SurrogateResult) -> Summary:
    errors = result.test_mape
    yield f"Test error: {errors.end_v:.3%} in voltage, {errors.power_w:.3%} in power"


KIND = Kind(
    "surrogate",
    "surrogates",
    SurrogateJob,
    _summary,
    _figure,
    Computation(SurrogateRequest, plan, work),
    downloads=[
        Download(
            MODEL,
            lambda job, catalog: catalog.artifact(job.id, MODEL),
            "The trained model, with its valid range in its metadata.",
            operation_id="download_model",
        )
    ],
    description="A neural network that is trained on a dataset's samples and stored as an ONNX "
    "model. A region can take it as its harvester.",
)
