"""The heading and the error bound that every file of formulas states."""

import math

from swipt_core.formulas.results import Fit, FormulaResult


def heading(result: FormulaResult, comment: str) -> str:
    """Comment lines. The source's name is a user's text, so its line breaks become spaces."""
    carrier = f", at {result.carrier_hz / 1e6:g} MHz" if result.carrier_hz else ""
    source = "".join(char if char.isprintable() else " " for char in result.source) or "not named"
    lines = [
        "Steady power in a harvester's load against the power available from its antenna,",
        "both in watts. Fitted by swiptlab for the least worst relative error.",
        f"Source: {source}{carrier}.",
        f"Valid from {result.min_input_dbm:.6g} to {result.max_input_dbm:.6g} dBm. Outside that "
        "range the errors are unknown.",
    ]
    return "\n".join(f"{comment} {line}" for line in lines)


def worst_percent(fit: Fit) -> str:
    """Rounded up, so that it stays a bound."""
    return f"{math.ceil(fit.worst_error * 1e4) / 100:.2f}"
