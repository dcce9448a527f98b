"""The register of hand methods. The reader, the schema, the help and each chapter's choice of method come from it."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from enum import Enum


class Subject(Enum):
    """What a method finds."""

    BAR_FORCES = "bar forces"
    INTERNAL_FORCES = "internal forces and diagrams"
    DISPLACEMENTS = "displacements"
    REDUNDANTS = "indeterminate structures"
    INFLUENCE_LINES = "influence lines and moving loads"


@dataclass(frozen=True)
class HandMethod:
    name: str
    suits: Mapping[Subject, str]
    """For each subject, `module:name` under `stepsolve.methods` of what works it and says when it cannot.

    It is empty where the method is only a way of routing that chapter's one working.
    """
    spellings: str = ""
    """Others that a file may use, parted by spaces."""
    phrase: str = ""
    """How a question names it, if not as "the ... method"."""

    @property
    def in_words(self) -> str:
        return self.phrase or f"the {self.name} method"


_BARS, _FORCES, _MOVES, _REDUNDANTS, _LINES = Subject

# Within a subject, a method that stands earlier is offered first when the one that was asked for objects.
REGISTER = (
    HandMethod("joints", {_BARS: "trusses.routes:JOINTS"}, "joint", "the method of joints"),
    HandMethod(
        "sections",
        {_BARS: "trusses.routes:SECTIONS", _FORCES: "statics.diagrams.sections:Sections"},
        "section",
        "the method of sections",
    ),
    HandMethod(
        "tension-coefficients",
        {_BARS: "trusses.routes:TENSION_COEFFICIENTS"},
        "tension_coefficient",
        "tension coefficients",
    ),
    HandMethod(
        "substitute-members",
        {_BARS: "trusses.routes:SUBSTITUTE_MEMBERS"},
        "substitute_member henneberg",
        "the method of substitute members",
    ),
    HandMethod(
        "maxwell-cremona",
        {_BARS: "trusses.cremona.method:MAXWELL_CREMONA"},
        "cremona maxwell maxwell_diagram cremona_diagram maxwell_cremona_diagram force_diagram",
        "a Maxwell-Cremona diagram",
    ),
    HandMethod("areas", {_FORCES: "statics.diagrams.areas:Areas"}, "area", "the areas of the load and shear diagrams"),
    HandMethod("superposition", {_FORCES: "statics.diagrams.superposition:Superposition"}, "parts", "superposition"),
    HandMethod(
        "integration",
        {_FORCES: "statics.diagrams.integration:LoadIntegration"},
        "integrating load_integration integration_of_the_load",
        "integration of the load",
    ),
    HandMethod("influence-line", {_FORCES: ""}, "influence_lines", "an influence line"),
    HandMethod("unit-load", {_MOVES: "deflections.unit_load:UnitLoad"}, "virtual_work"),
    HandMethod(
        "castigliano", {_MOVES: "deflections.castigliano:Castigliano"}, "castigliano's", "Castigliano’s theorem"
    ),
    HandMethod("macaulay", {_MOVES: "deflections.beams.macaulay:MacaulayMethod"}, "macaulay's", "Macaulay’s method"),
    HandMethod(
        "double-integration",
        {_MOVES: "deflections.beams.double_integration:DoubleIntegration"},
        "",
        "double integration",
    ),
    HandMethod("moment-area", {_MOVES: "deflections.beams.moment_area:MomentArea"}, "area_moment"),
    HandMethod("conjugate-beam", {_MOVES: "deflections.beams.conjugate:ConjugateBeam"}),
    HandMethod(
        "standard-cases",
        {_MOVES: "deflections.standard.method:StandardCases"},
        "standard_case standard_formulas tables",
        "standard cases",
    ),
    HandMethod("strain-energy", {_MOVES: "deflections.strain_energy:StrainEnergy"}, "real_work", "strain energy"),
    HandMethod(
        "williot-mohr",
        {_MOVES: "deflections.williot.method:WilliotMohr"},
        "williot williot_diagram williot_mohr_diagram",
        "a Williot-Mohr diagram",
    ),
    HandMethod(
        "consistent-deformation",
        {_REDUNDANTS: "indeterminate.flexibility.method:CONSISTENT_DEFORMATION"},
        "consistent_deformations force flexibility",
        "consistent deformation",
    ),
    HandMethod(
        "least-work", {_REDUNDANTS: "indeterminate.flexibility.least_work:LEAST_WORK"}, "minimum_energy", "least work"
    ),
    HandMethod(
        "three-moment",
        {_REDUNDANTS: "indeterminate.three_moment:THREE_MOMENT"},
        "three_moments clapeyron",
        "the three-moment equation",
    ),
    HandMethod(
        "fixed-end-moments",
        {_REDUNDANTS: "indeterminate.slope_deflection:FIXED_END_MOMENTS"},
        "fixed_end_moment",
        "fixed-end moments",
    ),
    HandMethod("slope-deflection", {_REDUNDANTS: "indeterminate.slope_deflection:SLOPE_DEFLECTION"}, "displacement"),
    HandMethod(
        "moment-distribution",
        {_REDUNDANTS: "indeterminate.moment_distribution:MOMENT_DISTRIBUTION"},
        "hardy_cross",
        "moment distribution",
    ),
    HandMethod("stiffness", {_REDUNDANTS: "indeterminate.stiffness:STIFFNESS"}, "direct_stiffness matrix"),
    HandMethod(
        "kani", {_REDUNDANTS: "indeterminate.kani.method:KANI"}, "kani's rotation_contribution", "Kani’s method"
    ),
    HandMethod(
        "column-analogy",
        {_REDUNDANTS: "indeterminate.column_analogy.method:COLUMN_ANALOGY"},
        "analogous_column",
        "the column analogy",
    ),
    HandMethod("portal", {_REDUNDANTS: "indeterminate.approximate.method:PORTAL"}),
    HandMethod("cantilever", {_REDUNDANTS: "indeterminate.approximate.method:CANTILEVER"}),
    HandMethod("equilibrium", {_LINES: ""}, "", "equilibrium"),
    HandMethod("muller-breslau", {_LINES: ""}, "müller_breslau mueller_breslau", "Müller-Breslau’s principle"),
)
METHODS = {method.name: method for method in REGISTER}


def meant(name: str | None, kinds: Collection[str], *, for_all: bool = False) -> str | None:
    """The method that a word with several senses stands for, given the kinds of request that it is to work.

    A method that is named `for_all` requests passes over those that it does not suit, so it is not made stricter.

    >>> meant("integration", ["dy"]), meant("superposition", ["dy"]), meant("superposition", ["M", "dy"])
    ('double-integration', 'standard-cases', 'superposition')
    """
    # The command reads this module for its help, which must not wait for SymPy.
    from stepsolve.model.requests import DISPLACEMENTS, INTERNAL_FORCES

    moves = any(kind in (*DISPLACEMENTS, "elastic curve") for kind in kinds)
    if name == "integration" and moves:
        return "double-integration"
    if name == "superposition" and not for_all and not any(kind in (*INTERNAL_FORCES, "diagrams") for kind in kinds):
        return "standard-cases" if moves else "consistent-deformation"
    return name


def methods_for(subject: Subject) -> tuple[str, ...]:
    """
    >>> methods_for(Subject.INFLUENCE_LINES)
    ('equilibrium', 'muller-breslau')
    """
    return tuple(method.name for method in REGISTER if subject in method.suits)


BAR_METHODS, INTERNAL_METHODS, DISPLACEMENT_METHODS, INDETERMINATE_METHODS, INFLUENCE_METHODS = map(
    methods_for, Subject
)
