import numpy as np
import pytest

from swipt_core.link.information import NAT_PER_BIT, build_channel, rate_nat, state_rates_nat
from swipt_core.regions.solvers.selection import load_solver
from tests.core.regions.checks import rate_bit

AMPLITUDES = np.linspace(0, 1, 64)
# Dumphart, Sager and Wittneben, arXiv 2207.08100: complex AWGN under a peak-power limit alone.
PUBLISHED_CAPACITY_BIT = {
    4: 1.67867, 10: 2.9281, 15: 4.17992, 20: 5.57949, 25: 7.08138, 30: 8.64855,
}  # fmt: skip


def channel_at(peak_snr_db, average_power_w=1.0):
    return build_channel(AMPLITUDES, 10 ** (peak_snr_db / 10), 1.0, average_power_w)


@pytest.mark.parametrize("solver", ["cvxpy", "compiled"])
@pytest.mark.parametrize(("peak_snr_db", "capacity_bit"), PUBLISHED_CAPACITY_BIT.items())
def test_peak_limited_capacity_is_the_published_one(solver, peak_snr_db, capacity_bit):
    channel = channel_at(peak_snr_db)
    solution = load_solver(solver).capacity(channel)
    reached_bit = rate_nat(channel, solution.distribution) / NAT_PER_BIT
    assert reached_bit == pytest.approx(capacity_bit, abs=2e-4)
    assert solution.bound / NAT_PER_BIT == pytest.approx(capacity_bit, abs=2e-4)


@pytest.mark.parametrize("peak_snr_db", [-20, 0, 17, 32, 45])
def test_rate_agrees_with_direct_integration(peak_snr_db):
    joint = np.random.default_rng(1).dirichlet(np.full(3 * 64, 0.3)).reshape(3, 64)
    channel = channel_at(peak_snr_db)
    direct_bit = rate_bit(AMPLITUDES * np.sqrt(2 * 10 ** (peak_snr_db / 10)), joint)
    assert rate_nat(channel, joint) / NAT_PER_BIT == pytest.approx(direct_bit, abs=2e-5)
    shares = joint.sum(axis=1)
    by_state = state_rates_nat(channel, joint / shares[:, None])
    assert shares @ by_state == pytest.approx(rate_nat(channel, joint))


@pytest.mark.parametrize("spacing", np.linspace(2, 9, 15))
def test_rate_is_accurate_for_two_rings_that_barely_overlap(spacing):
    centres, distribution = np.array([0, spacing]), np.array([0.4, 0.6])
    found_bit = rate_nat(build_channel(centres, 0.5, 1.0, 1.0), distribution) / NAT_PER_BIT
    assert found_bit == pytest.approx(rate_bit(centres, distribution), abs=1e-5)


def test_a_very_weak_link_carries_its_snr():
    uniform = np.full(64, 1 / 64)
    mean_snr = 1e-6 * uniform @ AMPLITUDES**2
    assert rate_nat(channel_at(-60), uniform) == pytest.approx(mean_snr, rel=1e-4)


@pytest.mark.parametrize("peak_snr_db", [60, 80, 200])
def test_rings_far_apart_need_one_node_each(peak_snr_db):
    channel = channel_at(peak_snr_db)
    outer_ring = np.eye(64)[-1]
    assert channel.kernel.shape == (64, 64)
    # The phase alone, on a ring of radius a: ln(2πa) − ½·ln(2πe).
    phase_nat = np.log(4 * np.pi * 10 ** (peak_snr_db / 10) / np.e) / 2
    assert rate_nat(channel, outer_ring) == pytest.approx(phase_nat, abs=1e-4)


@pytest.mark.parametrize("peak_snr_db", range(-20, 81, 10))
def test_each_kernel_row_is_one_run_that_sums_to_one(peak_snr_db):
    for row in channel_at(peak_snr_db).kernel:
        assert row.sum() == pytest.approx(1, abs=1e-14)
        assert np.all(np.diff(np.flatnonzero(row)) == 1)
