"""Finds the values of one topology: the conjugate match, then the most efficient ones near it.

A rectifier's impedance depends on the power that reaches it, and so on the network. A topology is
therefore tuned in a loop: simulate, find the impedance behind the network, match that.
"""

from collections.abc import Sequence

import numpy as np

from swipt_core.circuits.matching.efficiency import most_efficient
from swipt_core.circuits.matching.goal import MatchingGoal
from swipt_core.circuits.matching.standard_values import neighbours
from swipt_core.circuits.matching.synthesis import (
    TOPOLOGIES,
    Ladder,
    Synthesizer,
    Topology,
    rounded_ladders,
)
from swipt_core.circuits.matching.trials import Candidate, OperatingPoint, Simulator, Trial
from swipt_core.circuits.results import ValueSeries
from swipt_core.circuits.wiring.antenna import terminal_impedance_ohm
from swipt_core.circuits.wiring.small_signal import input_reflection
from swipt_core.errors import SimulationError

_ROUGH_RETURN_LOSS_DB, _TUNED_RETURN_LOSS_DB = 15.0, 35.0
_MAX_TUNING_STEPS = 10
_STANDSTILL = 1e-3
_ROUNDED_TRIALS = 10
_PART_COST = 0.999
"""A part must earn 0.1 % of the efficiency."""


class Search:
    def __init__(self, simulator: Simulator, input_dbm: float, goal: MatchingGoal) -> None:
        circuit = simulator.circuit
        self._simulator, self._goal = simulator, goal
        self._centre = {circuit.carrier_hz: [input_dbm]}
        self._aims = goal.aims(input_dbm, circuit.carrier_hz)
        self._synthesizer = Synthesizer(circuit, goal)
        self._load_ohm = float(np.clip(circuit.load_ohm, *(goal.load_range_ohm or (0, np.inf))))

    def probe(self) -> complex | None:
        """Leads from the small-signal impedance to about the right one, by any topology."""
        bare = self._simulator.rectenna(Candidate(ladder=[], load_ohm=self._load_ohm))
        free = Synthesizer(self._simulator.circuit)
        ohm = free.behind_ohm([], terminal_impedance_ohm(bare, input_reflection(bare)))
        trial = self._tune(free, TOPOLOGIES["l"] + TOPOLOGIES["pi"], ohm, _ROUGH_RETURN_LOSS_DB)
        return self._rectifier_ohm(trial.candidate.ladder, trial.readings[0]) if trial else None

    def best_of(self, topology: Topology, rectifier_ohm: complex) -> Trial | None:
        """At every aim. None where this topology cannot reach the impedance."""
        tuned = self._tune(self._synthesizer, [topology], rectifier_ohm, _TUNED_RETURN_LOSS_DB)
        if tuned is None or not self._goal.wants_efficiency:
            return tuned
        matched = self._simulator.trial(tuned.candidate, self._aims, stable=False)
        least = [self._synthesizer.least_value(part) for part in tuned.candidate.ladder]
        best = most_efficient(
            self._simulator, matched, self._aims, least, self._goal.load_range_ohm
        )
        best = best.model_copy(update={"ladder": self._synthesizer.readable(best.ladder)})
        trials = self.trials([tuned.candidate, best, *self._shortened(best)])
        return max(
            trials, key=lambda trial: trial.efficiency * _PART_COST ** len(trial.candidate.ladder)
        )

    def trials(self, candidates: Sequence[Candidate]) -> list[Trial]:
        """At every aim. One network may fail where the others work."""
        trials, failures = [], []
        for candidate in candidates:
            try:
                trials.append(self._simulator.trial(candidate, self._aims))
            except SimulationError as failure:
                failures.append(failure)
        if failures and not trials:
            raise failures[0]
        return trials

    def rounded(self, trials: Sequence[Trial], series: ValueSeries) -> list[Candidate]:
        """The combinations of standard values that look best at the tuned impedances."""
        ranked = []
        for trial in trials:
            tuned, load_ohm = trial.candidate.ladder, self._standard_load(trial, series)
            ladders = list(filter(self._synthesizer.allows, rounded_ladders(tuned, series)))
            gains = np.zeros(len(ladders))
            for reading in trial.readings:
                ohm, point = self._rectifier_ohm(tuned, reading), reading.point
                reflections = [
                    self._synthesizer.reflection(ladder, ohm, point.carrier_hz)
                    for ladder in (tuned, *ladders)
                ]
                accepted = 1 - np.abs(reflections) ** 2
                weight = point.efficiency / accepted[0] if self._goal.wants_efficiency else 1.0
                gains += weight * accepted[1:]
            ranked += [
                (gain, ladder, load_ohm) for gain, ladder in zip(gains, ladders, strict=True)
            ]
        ranked.sort(key=lambda entry: -entry[0])
        return [Candidate(ladder=parts, load_ohm=ohm) for _, parts, ohm in ranked[:_ROUNDED_TRIALS]]

    def _shortened(self, candidate: Candidate) -> list[Candidate]:
        """A search may grow a part that it has no use for until it has no effect."""
        ladder = candidate.ladder
        shorter = [
            candidate.model_copy(update={"ladder": ladder[:index] + ladder[index + 1 :]})
            for index in range(len(ladder))
        ]
        return list(filter(self._simulator.is_workable, shorter))

    def _tune(
        self, synthesizer: Synthesizer, topologies: list[Topology], ohm: complex, goal_db: float
    ) -> Trial | None:
        pace = 1.0
        trials: list[Trial] = []
        failure = None
        for _ in range(_MAX_TUNING_STEPS):
            candidate = self._workable(synthesizer, topologies, ohm)
            if candidate is None:
                break
            try:
                trials.append(self._simulator.trial(candidate, self._centre, stable=False))
            except SimulationError as error:
                if self._simulator.engine == "ngspice":
                    raise
                # A sharp resonance can put the input on a fold. Go on from a lower Q.
                failure, ohm = error, ohm + ohm.real
                continue
            losses_db = [trial.return_loss_db for trial in trials[-2:]]
            miss_ohm = self._rectifier_ohm(candidate.ladder, trials[-1].readings[0]) - ohm
            if losses_db[-1] >= goal_db or abs(miss_ohm) < _STANDSTILL * ohm.real:
                break
            # Full steps can swing to and fro where the match itself detunes the diodes.
            if len(trials) > 1 and losses_db[-1] < losses_db[0] + 1:
                pace = max(pace / 2, 0.25)
            ohm += pace * miss_ohm
        if failure and not trials:
            raise failure
        return max(trials, key=lambda trial: trial.return_loss_db, default=None)

    def _workable(
        self, synthesizer: Synthesizer, topologies: list[Topology], rectifier_ohm: complex
    ) -> Candidate | None:
        for topology in topologies:
            if (ladder := synthesizer.ladder(topology, rectifier_ohm)) is not None:
                candidate = Candidate(ladder=synthesizer.readable(ladder), load_ohm=self._load_ohm)
                if self._simulator.is_workable(candidate):
                    return candidate
        return None

    def _rectifier_ohm(self, ladder: Ladder, reading: OperatingPoint) -> complex:
        input_ohm = complex(*reading.input_ohm)
        return self._synthesizer.behind_ohm(ladder, input_ohm, reading.point.carrier_hz)

    def _standard_load(self, trial: Trial, series: ValueSeries) -> float:
        load_ohm = trial.candidate.load_ohm
        if self._goal.load_range_ohm is None:
            return load_ohm
        low, high = self._goal.load_range_ohm
        allowed = [ohm for ohm in neighbours(load_ohm, series, 1) if low <= ohm <= high]
        return min(allowed, key=lambda ohm: abs(np.log(ohm / load_ohm)), default=load_ohm)
