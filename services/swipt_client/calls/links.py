"""Calls for rate-power regions and constellations on a radio link."""

import math
from collections.abc import Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from swipt_client.calls.arguments import (
    CircuitRef,
    Fields,
    HarvesterRef,
    circuit_id,
    given,
    harvester_choice,
    takes,
)
from swipt_client.calls.jobs import JobCalls
from swipt_client.handles import Constellation, FittedHarvester, Region, Study
from swipt_core.formulas.results import outside_range
from swipt_core.link.budget import DEFAULT_CARRIER_HZ, average_input_dbm, strongest_input_dbm
from swipt_core.link.description import Fading, Link
from swipt_core.python_warnings import warn_caller
from swipt_core.units import dbm_to_w
from swipt_jobs.kinds.characterization import Engine
from swipt_jobs.kinds.constellation import ConstellationRequest
from swipt_jobs.kinds.region.request import RegionRequest
from swipt_jobs.kinds.study import StudyRequest


class LinkCalls(JobCalls):
    @takes(RegionRequest)
    def region(
        self,
        harvester: HarvesterRef,
        symbol_duration_s: float | None = None,
        *,
        link: Fields | None = None,
        schemes: Sequence[str] | None = None,
        points: int | None = None,
        rates_bit: ArrayLike | None = None,
        amplitudes: int | Literal["auto"] | None = None,
        states: int | Literal["auto"] | None = None,
        discretization: Literal["interpolated", "bins"] | None = None,
        max_frame_s: float | None = None,
        method: Literal["gradient", "alternating"] | None = None,
        alternating: Fields | None = None,
        solver: Literal["auto", "cvxpy", "compiled"] | None = None,
        fading: Fields | None = None,
        seed: int | None = None,
        engine: Engine | None = None,
        held_v: float | None = None,
        carrier_hz: float | None = None,
        **fields: Any,
    ) -> Region:
        """The highest power at each rate, and the signal that reaches it.

        `harvester` is a circuit with `symbol_duration_s` or `held_v` and perhaps `engine`, a
        measurement with `held_v` and perhaps `carrier_hz`, a surrogate, an imported curve, or a
        dict as in the API. `held_v` is the voltage at which a converter holds the output.
        """
        request = given(locals(), RegionRequest)
        choice = harvester_choice(harvester, symbol_duration_s, engine, held_v, carrier_hz)
        region: Region = self.submit("region", request | {"harvester": choice})
        _check_formula(harvester, region.job.request.link, region.job.request.fading)
        return region

    @takes(StudyRequest)
    def study(
        self,
        circuits: Sequence[CircuitRef],
        symbol_durations_s: ArrayLike,
        *,
        links: Sequence[Fields] | None = None,
        schemes: Sequence[str] | None = None,
        points: int | None = None,
        rates_bit: ArrayLike | None = None,
        amplitudes: int | Literal["auto"] | None = None,
        states: int | Literal["auto"] | None = None,
        discretization: Literal["interpolated", "bins"] | None = None,
        max_frame_s: float | None = None,
        method: Literal["gradient", "alternating"] | None = None,
        alternating: Fields | None = None,
        solver: Literal["auto", "cvxpy", "compiled"] | None = None,
        fading: Fields | None = None,
        seed: int | None = None,
        via: Literal["surrogate", "circuit"] | None = None,
        engine: Engine | None = None,
        **fields: Any,
    ) -> Study:
        """One region for each circuit, symbol duration and link."""
        request = given(locals(), StudyRequest)
        return self.submit("study", {"circuit_ids": list(map(circuit_id, circuits))} | request)

    @takes(ConstellationRequest)
    def constellation(
        self,
        harvester: HarvesterRef,
        symbol_duration_s: float | None = None,
        *,
        family: Literal["qam", "psk", "apsk"],
        order: int,
        rate_bit: float | None = None,
        link: Fields | None = None,
        symbols: int | None = None,
        seed: int | None = None,
        engine: Engine | None = None,
        held_v: float | None = None,
        carrier_hz: float | None = None,
        **fields: Any,
    ) -> Constellation:
        """Evaluates QAM or PSK, or designs APSK for a rate.

        `harvester` is a circuit with `symbol_duration_s` or `held_v` and perhaps `engine`, a
        measurement with `held_v` and perhaps `carrier_hz`, a surrogate, an imported curve, or a
        dict as in the API. `held_v` is the voltage at which a converter holds the output.
        """
        request = given(locals(), ConstellationRequest)
        choice = harvester_choice(harvester, symbol_duration_s, engine, held_v, carrier_hz)
        made: Constellation = self.submit("constellation", request | {"harvester": choice})
        _check_formula(harvester, made.job.request.link)
        return made


def _check_formula(harvester: HarvesterRef, link: Link, fading: Fading | None = None) -> None:
    """Only the client knows the range and the carrier that a logistic harvester was fitted for."""
    if not isinstance(harvester, FittedHarvester):
        return
    carrier_hz, own_hz = link.carrier_hz or DEFAULT_CARRIER_HZ, harvester.carrier_hz
    has_distance = link.harvester_distance_m or (link.receiver_distance_m and not link.is_shared)
    if has_distance and own_hz and not math.isclose(own_hz, carrier_hz):
        warn_caller(
            f"The formula holds at {own_hz / 1e6:g} MHz, but the path loss is computed at "
            f"{carrier_hz / 1e6:g} MHz. Give the link a carrier_hz of {own_hz / 1e6:g}e6."
        )
    inputs_dbm = average_input_dbm(link, carrier_hz), strongest_input_dbm(link, carrier_hz, fading)
    for side in harvester.fit.ends_exceeded(dbm_to_w(np.array(inputs_dbm))):
        subject = "This link brings {:.1f} dBm on average and {:.1f} dBm at most, which goes"
        warn_caller(outside_range(f"{subject.format(*inputs_dbm)} {side}", harvester.fit))
