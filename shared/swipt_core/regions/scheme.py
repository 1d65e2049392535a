"""The record that describes a signalling scheme, and the registry of the installed ones."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from swipt_core.plugins import discover


@dataclass(frozen=True)
class Scheme:
    """One way to choose a signal: the `SCHEME` of a module in `regions.schemes`, or an entry point
    of the group `swiptlab.schemes`. Clients load it too, so its module must import little.
    """

    name: str
    label: str
    """For legends."""
    solve: Callable[[Any], Any]
    """From a `boundary.RateProblem` to its `PointSolution`."""
    point_s: Mapping[str, float]
    """Each solver's rough CPU time for one point, at 64 amplitudes and 50 states."""
    place: int
    """Its position in lists and legends, which also picks its colour and marker."""
    dashes: str | tuple[float, tuple[float, ...]] = "-"
    """A Matplotlib line style."""
    may_use: tuple[str, ...] = ()
    """The schemes whose signals are special cases of its own, so that it may adopt them."""
    uses_states: bool = True
    """Whether it is designed on the voltage states, so that its cost grows with them."""
    knows_state: bool = False
    """Whether its signal has a row for each state. That is slow enough for tasks of its own."""
    obeys_method: bool = False
    """Whether the request's `method` says how it is solved."""
    obeys_max_frame: bool = False
    """Whether the request's `max_frame_s` limits its schedules."""
    takes_turns: bool = False
    """Whether it time-shares: its average-power limit holds over a frame, not in each mode."""
    needs_baseline: bool = False
    """Whether the diode formula must be fitted to the harvester for it."""


@cache
def all_schemes() -> Mapping[str, Scheme]:
    found = discover("swipt_core.regions.schemes", "SCHEME", "swiptlab.schemes")
    by_name = {scheme.name: scheme for scheme in sorted(found, key=lambda each: each.place)}
    if len(by_name) < len(found):
        raise RuntimeError(f"two schemes share a name: {sorted(each.name for each in found)}")
    return by_name


def schemes_named(names: Iterable[str]) -> list[Scheme]:
    return [all_schemes()[name] for name in names]


def weakest_first(names: Iterable[str]) -> list[Scheme]:
    """Each scheme after those whose signals it may use, since it may start from them."""
    return sorted(schemes_named(names), key=lambda scheme: (len(scheme.may_use), scheme.name))
