"""What a family of requests provides, and how one of its methods is chosen."""

from __future__ import annotations

import pkgutil
from collections.abc import Callable, Mapping, Sequence
from functools import cache, partial
from importlib import import_module
from typing import TYPE_CHECKING, Any, ClassVar

from stepsolve.errors import ProblemError
from stepsolve.model.methods import INDETERMINATE_METHODS, REGISTER, Subject
from stepsolve.model.problem import Problem
from stepsolve.model.requests import Request
from stepsolve.steps.figures import Element, Figure
from stepsolve.steps.prose import Text, Wording

if TYPE_CHECKING:
    from stepsolve.working.equilibrium.writer import Statics
    from stepsolve.working.work import Work

_METHODS = "stepsolve.methods"


class Family:
    """Answers some requests. Every family is loaded for every problem, so `answer` imports its own working late."""

    order: ClassVar[int] = 50
    """Its place on the page. Reactions are at 20, and internal forces at 40."""
    priority: ClassVar[int] = 0
    """Of the families that claim a request, the highest gets it."""
    methods: ClassVar[tuple[str, ...]] = ()
    """The methods that a request of this family may name."""

    def claims(self, problem: Problem, request: Request) -> bool:
        return False

    def answer(self, work: Work, requests: Sequence[Request]) -> None:
        """Write the steps, confirm the results, and give each request its answer."""

    def asks(self, problem: Problem, request: Request) -> tuple[str, Wording]:
        """The request in the words of a question, as a verb and its object: ("find", "the reactions")."""
        return "find", request.key

    def conduct(self, work: Work) -> bool:
        """Take over the whole problem, to solve it as one or more others through `Work.restated`. True if it did."""
        return False

    def prepare(self, work: Work) -> None:
        """Runs for every problem before any request is answered. It may write steps and change `work.loads`."""

    def resolve(self, work: Work) -> Statics | None:
        """Find enough forces, if any are needed, that statics can give the rest. None leaves it to a later family."""
        return None

    def describe(self, problem: Problem) -> Text:
        """Sentences for the statement about what only this family's problems have."""
        return ()

    def stipulate(self, problem: Problem) -> Text:
        """Sentences that follow all the descriptions, just before what is asked."""
        return ()

    def decorate(self, problem: Problem) -> list[Element]:
        """Additions to the usual figure of the problem."""
        return []

    def figure(self, problem: Problem) -> Figure | None:
        """A figure of the problem, in place of the usual one."""
        return None


@cache
def families() -> tuple[Family, ...]:
    """A chapter of `methods`, or a package inside one, that defines FAMILY."""
    packages = (
        found.name for found in pkgutil.walk_packages(import_module(_METHODS).__path__, f"{_METHODS}.") if found.ispkg
    )
    modules = map(import_module, packages)
    return tuple(sorted((module.FAMILY for module in modules if hasattr(module, "FAMILY")), key=lambda f: f.order))


def implementations(subject: Subject) -> Mapping[str, Callable[[], Any]]:
    """By name, what works each method of a subject. A method's module is loaded only when it is called for."""

    def load(home: str) -> Any:
        module, _, name = home.partition(":")
        return getattr(import_module(f"{_METHODS}.{module}"), name)

    return {method.name: partial(load, home) for method in REGISTER if (home := method.suits.get(subject))}


def family_of(problem: Problem, request: Request) -> Family:
    claimants = [family for family in families() if family.claims(problem, request)]
    if not claimants:
        raise ProblemError(f"`{request.key}` is not something that can be found for this problem", request.line)
    family = max(claimants, key=lambda claimant: claimant.priority)
    if request.method and request.method not in (*family.methods, *INDETERMINATE_METHODS):
        others = f"Choose from {', '.join(family.methods)}" if family.methods else "Leave the method out"
        raise ProblemError(f"`{request.key}` cannot be found by {request.method}. {others}", request.line)
    return family


def choose(work: Work, request: Request, preferred: Sequence[str], objection: Callable[[str], str | None]) -> str:
    """The method for a request: its own, else the problem's, else the first of `preferred` that can do it.

    `preferred` lists every method of the family. `objection` says why one cannot, as in "it is for level beams".
    """
    for named in (request.method, work.problem.method):
        if named is None or named not in preferred:
            continue
        if (why := objection(named)) is None:
            return named
        able = [method for method in preferred if objection(method) is None]
        advice = f". Use {' or '.join(able[:2])}" if able else ""
        refusal = ProblemError(f"`{request.key}` cannot be found by {named}: {why}{advice}", request.line)
        if named == request.method:
            raise refusal
        work.passed_over.append(refusal)
    for method in preferred:
        if objection(method) is None:
            return method
    raise ProblemError(f"`{request.key}` cannot be found: {objection(preferred[0])}", request.line)
