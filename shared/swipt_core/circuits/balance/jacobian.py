"""The linear system of a Newton step in harmonic balance, by matrix-free preconditioned GMRES.

The network couples junctions within each harmonic, and a junction couples its own harmonics. So a
product with the Jacobian is three transforms. The preconditioner is the exact Jacobian of the
first `coupled` harmonics. Each higher one has a small block, from the junctions' mean derivatives.

Arrays are [samples or spectrum, junctions]. `slopes` holds conductances, then capacitances, and
`mixing` is their spectrum.
"""

import math

import numpy as np
from numpy.typing import NDArray

from swipt_core.circuits.balance.dense import Pivots, factorise, substitute
from swipt_core.jit import inner
from swipt_core.schema import FloatArray

ComplexArray = NDArray[np.complex128]
Factors = tuple[FloatArray, FloatArray, Pivots]

MOST_KRYLOV_STEPS = 60
_MAX_DENSE_UNKNOWNS = 1100
_KRYLOV_TOLERANCE = 3e-3


@inner
def kcl_residual(
    transfer: ComplexArray, omega: float, spectrum: FloatArray, flows: FloatArray, out: FloatArray
) -> None:
    """The junctions' currents less those that the network supplies with its sources off.

    `flows` holds the spectra of their currents, then of their charges.
    """
    count = spectrum.shape[1]
    for p in range(count):
        total = flows[0, p]
        for q in range(count):
            total -= transfer[0, p, q].real * spectrum[0, q]
        out[0, p] = total
    for k in range(1, len(spectrum) // 2 + 1):
        re, im = 2 * k - 1, 2 * k
        for p in range(count):
            real = flows[re, p] - k * omega * flows[im, count + p]
            imag = flows[im, p] + k * omega * flows[re, count + p]
            for q in range(count):
                gain = transfer[k, p, q]
                real -= gain.real * spectrum[re, q] - gain.imag * spectrum[im, q]
                imag -= gain.real * spectrum[im, q] + gain.imag * spectrum[re, q]
            out[re, p], out[im, p] = real, imag


@inner
def _add_network(block: FloatArray, at: int, gains: ComplexArray, count: int) -> None:
    for p in range(count):
        for q in range(count):
            block[at + p, at + q] -= gains[p, q].real
            block[at + p, at + count + q] += gains[p, q].imag
            block[at + count + p, at + q] -= gains[p, q].imag
            block[at + count + p, at + count + q] -= gains[p, q].real


@inner
def _add_junction(block: FloatArray, p: int, omega: float, mixing: FloatArray) -> None:
    """Write junction p's conversion matrix. Harmonics beyond those in `mixing` alias."""
    samples, count = len(mixing), mixing.shape[1] // 2
    coupled = len(block) // count // 2
    g, c = np.empty(3 * coupled + 1, np.complex128), np.empty(3 * coupled + 1, np.complex128)
    for m in range(-coupled, 2 * coupled + 1):
        k = (m + samples // 2) % samples - samples // 2
        re, im, sign = max(2 * abs(k) - 1, 0), 2 * abs(k), np.sign(k)
        g[coupled + m] = complex(mixing[re, p], sign * mixing[im, p])
        c[coupled + m] = complex(mixing[re, count + p], sign * mixing[im, count + p])
    for k in range(coupled + 1):
        rate, at = complex(0.0, k * omega), coupled + k
        re, im = max(2 * k - 1, 0) * count + p, 2 * k * count + p
        # At DC `re` and `im` are the same row, so the real part is written last.
        mean = g[at] + rate * c[at]
        block[im, p], block[re, p] = mean.imag, mean.real
        for n in range(1, coupled + 1):
            down, up = g[at - n] + rate * c[at - n], g[at + n] + rate * c[at + n]
            on_re, on_im = (2 * n - 1) * count + p, 2 * n * count + p
            block[im, on_re], block[im, on_im] = down.imag + up.imag, down.real - up.real
            block[re, on_re], block[re, on_im] = down.real + up.real, up.imag - down.imag


@inner
def precondition(transfer: ComplexArray, omega: float, mixing: FloatArray, coupled: int) -> Factors:
    count, harmonics = mixing.shape[1] // 2, len(mixing) // 2
    size = (2 * coupled + 1) * count
    low = np.zeros((size, size))
    high = np.zeros((harmonics - coupled, 2 * count, 2 * count))
    pivots = np.empty(len(mixing) * count, np.int64)
    for p in range(count):
        _add_junction(low, p, omega, mixing)
    for p in range(count):
        for q in range(count):
            low[p, q] -= transfer[0, p, q].real
    for k in range(1, coupled + 1):
        _add_network(low, (2 * k - 1) * count, transfer[k], count)
    factorise(low, pivots)
    for k in range(coupled + 1, harmonics + 1):
        block = high[k - coupled - 1]
        for p in range(count):
            block[p, p] = block[count + p, count + p] = mixing[0, p]
            block[count + p, p] = k * omega * mixing[0, count + p]
            block[p, count + p] = -block[count + p, p]
        _add_network(block, 0 * k, transfer[k], count)  # A literal 0 would compile it again.
        factorise(block, pivots[(2 * k - 1) * count :])
    return low, high, pivots


@inner
def _apply_preconditioner(factors: Factors, vector: FloatArray) -> None:
    low, high, pivots = factors
    substitute(low, pivots, vector)
    for k in range(len(high)):
        at = len(low) + k * high.shape[1]
        substitute(high[k], pivots[at:], vector[at:])


@inner
def _dot(a: FloatArray, b: FloatArray) -> float:
    total = 0.0
    for i in range(len(a)):
        total += a[i] * b[i]
    return total


@inner
def _axpy(target: FloatArray, weight: float, vector: FloatArray) -> None:
    for i in range(len(target)):
        target[i] += weight * vector[i]


@inner
def solve(
    transfer: ComplexArray,
    omega: float,
    to_spectrum: FloatArray,
    to_samples: FloatArray,
    slopes: FloatArray,
    factors: Factors,
    exact: bool,
    spectrum: FloatArray,
) -> int:
    """Solve in place, from a spectrum of currents to one of voltages. Returns GMRES's steps.

    `exact` says that the factors are those of the whole Jacobian, as it is now.
    """
    samples, count = spectrum.shape
    solution = spectrum.reshape(samples * count)
    _apply_preconditioner(factors, solution)
    first_norm = math.sqrt(_dot(solution, solution))
    if exact or not first_norm > 0:
        return 0
    basis = np.empty((MOST_KRYLOV_STEPS + 1, samples * count))
    upper = np.empty((MOST_KRYLOV_STEPS, MOST_KRYLOV_STEPS + 1))
    givens, rhs = np.empty((MOST_KRYLOV_STEPS, 2)), np.empty(MOST_KRYLOV_STEPS + 1)
    waves, flows = np.empty((samples, count)), np.empty((samples, 2 * count))
    flow_spectra = np.empty((samples, 2 * count))
    for i in range(len(solution)):
        basis[0, i], solution[i] = solution[i] / first_norm, 0.0
    rhs[0], steps = first_norm, 0
    while steps < MOST_KRYLOV_STEPS and abs(rhs[steps]) > _KRYLOV_TOLERANCE * first_norm:
        latest = basis[steps].reshape(samples, count)
        product, column = basis[steps + 1], upper[steps]
        np.dot(to_samples, latest, waves)
        for n in range(samples):
            for p in range(count):
                flows[n, p] = slopes[n, p] * waves[n, p]
                flows[n, count + p] = slopes[n, count + p] * waves[n, p]
        np.dot(to_spectrum, flows, flow_spectra)
        kcl_residual(transfer, omega, latest, flow_spectra, product.reshape(samples, count))
        _apply_preconditioner(factors, product)
        for j in range(steps + 1):
            column[j] = _dot(product, basis[j])
            _axpy(product, -column[j], basis[j])
        norm = math.sqrt(_dot(product, product))
        for i in range(len(product)):
            product[i] /= norm
        for j in range(steps):
            cos, sin, a, b = givens[j, 0], givens[j, 1], column[j], column[j + 1]
            column[j], column[j + 1] = cos * a + sin * b, cos * b - sin * a
        length = math.hypot(column[steps], norm)
        cos, sin = column[steps] / length, norm / length
        givens[steps, 0], givens[steps, 1], column[steps] = cos, sin, length
        rhs[steps], rhs[steps + 1] = cos * rhs[steps], -sin * rhs[steps]
        steps += 1
    for j in range(steps - 1, -1, -1):
        weight = rhs[j] / upper[j, j]
        _axpy(solution, weight, basis[j])
        _axpy(rhs[:j], -weight, upper[j])
    return steps


@inner
def harmonics_to_couple(coupled: int, steps: int, samples: int, count: int) -> int:
    """Double the preconditioner's harmonics once GMRES costs more than factorising them would."""
    wider = max(coupled, min(2 * coupled, samples // 2, _MAX_DENSE_UNKNOWNS // (2 * count)))
    step_cost = samples * count * (3 * samples + 24 * count + 100) + 2 * (2 * coupled * count) ** 2
    slow = steps * step_cost > (2 * wider * count) ** 3 / 3
    return wider if slow or steps > MOST_KRYLOV_STEPS // 2 else coupled
