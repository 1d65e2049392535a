"""A region as a plot, and in the terminal."""

from typing import Literal

from swipt_core.regions.results import PointDetail, RegionPoint, RegionResult
from swipt_jobs.catalog import Catalog
from swipt_jobs.job import present
from swipt_jobs.kinds.outputs import Plot, PlotOptions, Summary, Table
from swipt_jobs.kinds.region.request import RegionJob, StoredRegion

_SHARED_QUANTITY = {"power_splitting": "power", "time_switching": "time"}


class RegionPlotOptions(PlotOptions):
    """The whole region, or the signal of one point."""

    view: Literal["region", "distribution", "policy", "convergence", "schedule"] = "region"  # type: ignore[assignment]
    """What to draw. `schedule` is the load voltage through one frame, with each mode."""


def figure(job: RegionJob, catalog: Catalog, options: RegionPlotOptions) -> Plot:
    from swipt_core.plots import regions, schedules, signals

    if options.view == "region":
        return regions.plot_regions([("", present(job.result))], options.rate_unit)
    points = _chosen_points(StoredRegion(catalog, job.id), options)
    if options.view in ("policy", "schedule"):
        name, point = points[0]
        plot_one = signals.plot_policy if options.view == "policy" else schedules.plot_schedule
        return plot_one(point, name)
    plot = (
        signals.plot_distributions if options.view == "distribution" else signals.plot_convergence
    )
    return plot(points)


def summary(region: RegionResult) -> Summary:
    yield f"Capacity: {region.capacity_bit:.4f} bit per symbol"
    if region.snr_db is not None and (inputs := region.harvester_input_dbm):
        yield (
            f"SNR: {region.snr_db:.1f} dB. Harvester input: {inputs.average:.1f} dBm on average, "
            f"{inputs.peak:.1f} dBm at the peak"
        )
    if region.check_error is not None:
        yield f"cvxpy and the compiled solver differ by at most {100 * region.check_error:.2g} %."
    values = ["rate (bit)", "power (µW)"]
    if region.realizations:
        yield _fading_note(region)
        values = ["mean rate (bit)", "mean power (µW)", "standard error of that mean (µW)"]
    columns = ["required (bit)", *values, "replayed (µW)", "status"]
    if shared := _SHARED_QUANTITY.get(region.sharing):
        yield f"One antenna, whose {shared} is shared. The figures above are for all of it."
        columns.append(f"harvester's share of {shared}")
    for curve in region.curves:
        rows = [_point_row(p, bool(region.realizations))[: len(columns)] for p in curve.points]
        yield Table(tuple(columns), rows, curve.scheme)
        if spreads := [_spread_row(point) for point in curve.points if point.percentiles]:
            yield Table.of(spreads, title=f"{curve.scheme}: percentiles over the draws")
        if frames_s := [point.frame_s for point in curve.points if point.frame_s]:
            yield (
                f"At {len(frames_s)} of these points modes take turns, and the average-power limit "
                f"holds over a frame of up to {max(frames_s):.3g} s."
            )


def _chosen_points(region: StoredRegion, options: PlotOptions) -> list[tuple[str, PointDetail]]:
    schemes = [options.scheme] if options.scheme else list(region.counts)
    points = {scheme: region.point(scheme, options.index) for scheme in schemes}
    return [(f"{s.replace('_', ' ')}, {p.required_bit:.3g} bit", p) for s, p in points.items()]


def _fading_note(region: RegionResult) -> str:
    note = (
        f"Capacity, rates and powers are means over {region.realizations:,} fading draws. The "
        "standard error is the uncertainty of a mean, not the spread of the draws."
    )
    points = [point for curve in region.curves for point in curve.points]
    if any(point.percentiles for point in points):
        return (
            f"{note} That spread is from the 10th to the 90th percentile (p10 to p90), which are "
            "taken separately for rate and for power."
        )
    is_older = any(point.power_w is not None for point in points)
    return note + " Send the request again to get their percentiles." * is_older


def _spread_row(point: RegionPoint) -> dict[str, object]:
    levels = dict(present(point.percentiles))
    return {
        "required (bit)": point.required_bit,
        **{f"{name} power (µW)": _microwatts(each.power_w, 4) for name, each in levels.items()},
        **{f"{name} rate (bit)": f"{each.rate_bit:.4g}" for name, each in levels.items()},
    }


def _microwatts(power_w: float | None, digits: int) -> str:
    return "" if power_w is None else f"{power_w * 1e6:.{digits}g}"


def _point_row(point: RegionPoint, has_fading: bool) -> tuple[object, ...]:
    replay, values = point.replay, [point.rate_bit, _microwatts(point.power_w, 5)]
    if has_fading:
        values.append(_microwatts(point.power_se_w, 2))
    status = point.status + (", replay disagrees" if replay and not replay.agrees else "")
    # The receiver may need only a millionth of the power.
    share = "" if point.harvester_share is None else f"{point.harvester_share:.9g}"
    return point.required_bit, *values, replay and replay.power_w * 1e6, status, share
