"""The feasibility tolerances of the rate and average-power constraints."""

# Rounding may violate a constraint by this much: relatively, and in nats on top of that.
_TOLERANCE = 1e-9
_TOLERANCE_NAT = 1e-13

MAX_COST = 1 + _TOLERANCE
# Relatively this close to capacity, the feasible set is one point as far as a solver can tell.
AT_CAPACITY = 1e-7


def least_rate_nat(required_nat: float) -> float:
    """The lowest rate that counts as meeting the requirement."""
    return required_nat * (1 - _TOLERANCE) - _TOLERANCE_NAT
