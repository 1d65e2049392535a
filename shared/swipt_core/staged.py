"""Long computations as rounds of independent tasks (fork-join), which workers can share.

A `Part` is one task's result. Both are JSON-serialisable. `run` is a pure function of its task, and
results always come back in task order, so the outcome does not depend on which worker ran what.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from pydantic import BaseModel

Task = TypeVar("Task", bound=BaseModel)
Part = TypeVar("Part", bound=BaseModel)
Result = TypeVar("Result")


@dataclass(frozen=True)
class Round(Generic[Task]):
    stage: str
    tasks: Sequence[Task]
    fraction_after: float
    """About how much of the whole computation is done once this round ends."""


class StagedWork(ABC, Generic[Task, Part, Result]):
    task_type: type[Task]
    part_type: type[Part]

    @abstractmethod
    def next_round(self, parts: Sequence[Part]) -> Round[Task] | None:
        """What to run next, given the results of all earlier tasks; None when nothing is left."""

    @abstractmethod
    def run(self, task: Task) -> Part: ...

    @abstractmethod
    def assemble(self, parts: Sequence[Part]) -> Result: ...

    def cache_key(self, task: Task) -> str | None:
        """A key under which other computations may reuse this task's result."""
        return None

    def collect(self, parts: list[Part], part: Part) -> None:
        """Adds the next task's result to `parts`. An override may reduce them, to save memory."""
        parts.append(part)

    def compute(self) -> Result:
        """Do all the work in this process."""
        parts: list[Part] = []
        while (current := self.next_round(parts)) is not None:
            for task in current.tasks:
                self.collect(parts, self.run(task))
        return self.assemble(parts)
