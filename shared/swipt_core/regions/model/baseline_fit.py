"""Fit the baseline's diode formula (Morsi et al.) to a harvester, by least squares in log power."""

import numpy as np
from scipy.optimize import minimize_scalar

from swipt_core.errors import InputError
from swipt_core.harvesters.closed_forms import ClosedFormHarvester
from swipt_core.harvesters.description import DiodeModel
from swipt_core.harvesters.net_power import idle_power_w
from swipt_core.harvesters.protocol import Harvester

# "Low power" is where the harvester gives between these shares of its saturation power.
_LOW_POWER_SHARES = (0.01, 0.1)
# A closed form has no range, so its saturation is sought up to 20 dB above the link's peak.
_HEADROOM = 10.0
_BISECTIONS = 24


def fit_baseline(
    harvester: Harvester,
    peak_amplitude_sqrt_w: float,
    load_ohm: float | None = None,
    junction: dict[str, float] | None = None,
) -> DiodeModel:
    """P_sat is the highest steady power in the harvester's range; B fits its low-power part.

    The formula has no reverse current, so it is fitted to what an input adds to the idle power.
    """
    if isinstance(harvester, ClosedFormHarvester) and isinstance(harvester.model, DiodeModel):
        return harvester.model
    top_sqrt_w = harvester.max_amplitude_sqrt_w
    if np.isinf(top_sqrt_w):
        top_sqrt_w = _HEADROOM * peak_amplitude_sqrt_w
    amplitudes = _highest_steady_sqrt_w(harvester, top_sqrt_w) * np.geomspace(1e-4, 1.0, 200)
    power_w = np.maximum(harvester.steady_power_w(amplitudes) - idle_power_w(harvester), 0.0)
    monotone_w = np.maximum.accumulate(power_w)
    first, last = np.searchsorted(monotone_w, np.multiply(_LOW_POWER_SHARES, monotone_w[-1]))
    low = slice(first, last + 1)
    known = {
        "saturation_w": monotone_w[-1],
        "load_ohm": load_ohm,
        "saturation_current_a": (junction or {}).get("IS"),
        "ideality": (junction or {}).get("N"),
    }
    fixed = {name: _clip(name, value) for name, value in known.items() if value is not None}

    def model(log_b: float) -> DiodeModel:
        return DiodeModel.model_validate({"type": "diode", "b_per_sqrt_w": np.exp(log_b)} | fixed)

    def log_error(log_b: float) -> float:
        unclipped = model(log_b).model_copy(update={"saturation_w": np.inf})
        fitted_w = unclipped.formula_w(amplitudes[low] ** 2)
        return float(np.mean((np.log(fitted_w + 1e-300) - np.log(monotone_w[low] + 1e-300)) ** 2))

    return model(minimize_scalar(log_error, bounds=np.log(_limits("b_per_sqrt_w"))).x)


def _highest_steady_sqrt_w(harvester: Harvester, top_sqrt_w: float) -> float:
    """Bisects for the highest input with a steady state, which a surrogate may lack at the top."""

    def has_steady_state(amplitude_sqrt_w: float) -> bool:
        try:
            harvester.steady_power_w(np.array([amplitude_sqrt_w]))
        except InputError:
            return False
        return True

    if has_steady_state(top_sqrt_w):
        return top_sqrt_w
    highest_sqrt_w = 0.0
    for halving in range(1, _BISECTIONS):
        step_sqrt_w = top_sqrt_w / 2**halving
        highest_sqrt_w += step_sqrt_w * has_steady_state(highest_sqrt_w + step_sqrt_w)
    # If no input has one, the harvester's own error then explains why.
    return highest_sqrt_w or top_sqrt_w


def _limits(name: str) -> tuple[float, float]:
    at_least, at_most = DiodeModel.model_fields[name].metadata
    return at_least.ge, at_most.le


def _clip(name: str, value: float) -> float:
    return float(np.clip(value, *_limits(name)))
