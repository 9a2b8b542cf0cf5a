"""What a set's result says of its planets' bearings and pins."""

from collections.abc import Iterator

from gearcad.figures import Figures
from gearcad.findings import Caveat, Choice, Finding, Note
from gearcad.inputs.values import Force, Hours, Length, Number, Speed, Stress, Torque
from gearcad.rating.planets import PlanetRating
from gearcad.rating.shaft_strength import Milliradians, steel_of

_NEAR_ITS_LIMIT = 0.88
_FITS = {"bush": ("H7", "f7"), "pin": ("H8", "f7")}
_ROLLING_FITS = "N7", "h6"
"""Of the planet's bore and of the pin. The ring that turns against its load is the tight one."""


class PlanetBearingFigures(Figures):
    """The loads are nominal ones of the most loaded planet, and `speed` is against the carrier."""

    designation: str
    count: int | None = None
    bore_class: str
    pin_class: str
    length: Length
    speed: Speed | None = None
    tangential_force: Force | None = None
    centrifugal_force: Force | None = None
    tilting_couple: Torque | None = None
    life: Hours | None = None
    static_safety: Number | None = None
    pressure: Stress | None = None
    pin_fatigue_safety: Number | None = None
    pin_static_safety: Number | None = None
    pin_slope: Milliradians | None = None


def planet_figures(rating: PlanetRating) -> PlanetBearingFigures:
    """Those of its load are left out if it has none."""
    journal, duty = rating.journal, rating.duty
    values = {check.name: check.value for check in rating.checks}
    bore_class, pin_class = _FITS.get(journal.name, _ROLLING_FITS)
    return PlanetBearingFigures(
        designation=journal.name,
        count=journal.count or None,
        bore_class=bore_class,
        pin_class=pin_class,
        length=journal.length,
        speed=duty.service.speed or None,
        tangential_force=duty.force or None,
        centrifugal_force=duty.centrifugal or None,
        tilting_couple=duty.couple / 1000 or None,
        life=values.get("planet bearing life"),
        static_safety=values.get("planet bearing static safety"),
        pressure=values.get("planet bore pressure"),
        pin_fatigue_safety=values.get("pin fatigue"),
        pin_static_safety=values.get("pin yield"),
        pin_slope=values.get("pin slope"),
    )


def find_in_planets(rating: PlanetRating, is_open: bool, crowding: float) -> Iterator[Finding]:
    """Its checks, how far to trust them, and why it was chosen if it was left open."""
    journal, material = rating.journal, rating.duty.material
    yield from rating.checks
    if rating.checks:
        yield Note(
            "the carrier's pins are rated as cantilevers in one piece with its disc; their slope "
            "is held to a limit, and is not part of the teeth's face load factor"
        )
        if not steel_of(material)[1]:
            yield Caveat(
                f"DIN 743 does not list {material.name}, so the pins' strength is an estimate"
            )
        if not journal.bearing or journal.bearing.kind != "ball":
            yield Caveat("the washers cover the planets' bores; notch them, so that oil gets in")
        if journal.name == "bush":
            yield Note("a bush's limits are rules of thumb, for a hard, ground and well oiled pin")
    if not is_open:
        return
    reason = "they fit under a sound rim" + " and last" * bool(rating.checks)
    if not journal.bearing:
        reason = "no listed rolling bearing fits under a sound rim" + " and lasts" * bool(
            rating.checks
        )
    if not all(check.ok for check in rating.checks):
        reason = "nothing passes in this planet, and this comes nearest"
    elif rating.checks and crowding > _NEAR_ITS_LIMIT:
        reason += "; a much smaller set would have no room for any that pass"
    yield Choice("planet_bearings", "2 × " * (journal.count > 1) + journal.name, reason)
