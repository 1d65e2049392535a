"""Warnings for a constellation whose replay, power or Scheme II bound is unreliable."""

from collections.abc import Iterator

from swipt_core.constellations.results import ConstellationResult
from swipt_core.constellations.scheme_two import SchemeTwoPoint
from swipt_core.regions.checks.replay import AGREEMENT
from swipt_core.schema import Notice

_MAX_POWER_ERROR = 1e-3


def result_warnings(
    result: ConstellationResult, best: SchemeTwoPoint | None, amplitudes: int, is_surrogate: bool
) -> Iterator[Notice]:
    if not result.replay.agrees:
        yield _replay_warning(result, is_surrogate)
    if result.power_error > _MAX_POWER_ERROR:
        yield Notice(
            code="power_not_converged",
            message=f"Do not trust the power to better than {result.power_error:.1%}: it still "
            "moved that much on the finest voltage nodes. A surrogate does that when a symbol "
            "barely moves the load: use the circuit itself, or longer symbols.",
        )
    grid = f"Scheme II on {amplitudes} amplitudes"
    advice = "The constellation's own rate and power hold."
    if best is None:
        yield Notice(
            code="region_not_found",
            message=f"{grid} does not reach {result.rate_bit:.4g} bit on this link, so there is no "
            f"share_of_region. {advice}",
        )
    elif result.region_power_w is None:
        yield Notice(
            code="region_not_found",
            message=f"{grid} gives {best.power_w:.4g} W, less than this constellation, so its "
            "grids are too coarse for this link and there is no share_of_region. Lower "
            f"peak_power_dbm if it is far above the strongest point. {advice}",
        )
    elif not best.is_optimal:
        yield Notice(
            code="share_uncertain",
            message=f"{grid} was not solved to its optimum, so share_of_region may be too high. "
            f"{advice}",
        )


def _replay_warning(result: ConstellationResult, is_surrogate: bool) -> Notice:
    replay = result.replay
    if abs(replay.power_w - result.power_w) <= 3 * replay.power_se_w:
        cause = " The power comes from symbols so rare that the replay itself is uncertain."
    elif is_surrogate:
        cause = " The surrogate may differ from its circuit here: use the circuit itself."
    else:
        cause = ""
    return Notice(
        code="replay_disagrees",
        message=f"Do not trust this result: replay gives {replay.power_w:.4g} ± "
        f"{replay.power_se_w:.2g} W for {result.power_w:.4g} W, and {replay.rate_bit:.4g} ± "
        f"{replay.rate_se_bit:.2g} bit for {result.rate_bit:.4g} bit, which does not confirm them "
        f"within {AGREEMENT:.0%}.{cause}",
    )
