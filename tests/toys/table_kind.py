"""A kind of job that declares two tables, from which its files and its summary follow."""

from typing import Literal

from swipt_core.schema import Record, Spec
from swipt_jobs.job import JobBase
from swipt_jobs.kinds.contract import Computation, Kind, Outcome, Plan, Work
from swipt_jobs.kinds.outputs import NoPlotOptions, ResultTable, Table


class ResistorRequest(Spec):
    load_ohm: float


class ResistorPoint(Record):
    output_v: float
    power_w: float


class ResistorResult(Record):
    points: list[ResistorPoint]


class ResistorJob(JobBase):
    kind: Literal["resistor"]
    request: ResistorRequest
    result: ResistorResult | None


def work(job, catalog):
    points = [ResistorPoint(output_v=v, power_w=v**2 / job.request.load_ohm) for v in (1, 2)]
    return Work(lambda _: Outcome(ResistorResult(points=points)))


def currents(result):
    return {"current_a": [point.power_w / point.output_v for point in result.points]}


def figure(job, catalog, options):
    from swipt_core.plots.figure import new_figure

    drawn, (axes,) = new_figure(3)
    axes.plot([point.power_w for point in job.result.points])
    return drawn


KIND = Kind(
    "resistor",
    "resistors",
    ResistorJob,
    lambda result: [Table.of(result.points)],
    figure,
    Computation(ResistorRequest, lambda request, planner: Plan(), work),
    plot_options=NoPlotOptions,
    tables=[
        ResultTable("powers", "One row for each voltage.", "points"),
        ResultTable("currents", "The current at each voltage.", currents, mat=False),
    ],
)
