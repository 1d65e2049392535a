"""The goal of a matching, under its import path of release 0.2.0."""

from swipt_core.circuits.matching.settings import MatchingGoal

__all__ = ["MatchingGoal"]
