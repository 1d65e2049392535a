"""The `accurate` recipe: small tanh networks inside formulas that hold for any RC load.

    end_v   = k·start_v + (1 − k)·s      k = exp(−exp(z)), the start voltage's decay factor
    power_w = G·(exp(a)·start_v² + exp(b)·end_v²)

Networks give the steady voltage s from the amplitude, and z, a and b from both inputs. So a symbol
always ends between its start and its steady voltage, a zero input charges nothing, and small
voltages and small changes keep their relative accuracy.
"""

__all__: list[str] = []
