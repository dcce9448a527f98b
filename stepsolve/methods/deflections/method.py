"""What every method for displacements provides."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import ClassVar

from stepsolve.methods.deflections.rigidity import Rigidity
from stepsolve.methods.deflections.targets import Target
from stepsolve.steps.prose import Text, capitalised
from stepsolve.steps.terms import Known
from stepsolve.working.work import Work


class Method(ABC):
    """Results are written when they are first asked for, and kept."""

    name: ClassVar[str]
    letter: ClassVar[str] = "Delta"
    """What it calls a deflection."""

    def __init__(self, work: Work, reason: Text = ()) -> None:
        """`reason` says why the method was chosen, if nobody named it."""
        self.work, self.structure, self.rigidity = work, work.structure, Rigidity.of(work)
        self.found: dict[Target, Known] = {}
        """As the method gives them: over EI, where bending alone is the cause."""
        self.final: dict[Target, Known] = {}
        self.remarks: dict[Target, Text] = {}
        """Why some of them are wanted."""
        self.peaks: dict[Target, str] = {}
        """Those whose places an equation gave, with what each is the greatest of."""
        self.has_worked = False
        self._reason = reason

    @classmethod
    def objection(cls, work: Work, target: Target | None) -> str | None:
        """Why it cannot find this displacement, or with no target those all along the structure."""
        return None

    @abstractmethod
    def work_out(self, targets: Sequence[Target]) -> None:
        """Write the steps, and `record` each result."""

    @abstractmethod
    def check(self) -> None:
        """Test a result by a route not yet taken, if there is a short one."""

    def find(self, targets: Sequence[Target]) -> None:
        if new := [target for target in dict.fromkeys(targets) if target not in self.final]:
            with self.work.using(self.name):
                self.work_out(new)
            self.has_worked = True

    def record(self, target: Target, known: Known) -> None:
        self.found[target], self.final[target] = known, self.rigidity.last_line(self.work, known)

    def title(self, target: Target) -> Text:
        return capitalised(self.peaks[target]) if target in self.peaks else target.title(self.structure)

    def introduce(self, target: Target) -> None:
        target.introduce(self.work)
        self.work.say(self.remarks.pop(target, ()))

    def give_reason(self) -> None:
        self.work.say(self._reason)
        self._reason = ()
