"""The shocks and the oil that a gear stage is rated for, where its table leaves them open."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from gearcad.drive.load import Load
from gearcad.drive.plan import Brief
from gearcad.findings import Choice, Finding, Findings, Rated
from gearcad.formulas import classic, oil
from gearcad.inputs.values import as_given, keys_given, word_of
from gearcad.rating.contact import BATH, GREASE, JET, Contact, Oil, Service

if TYPE_CHECKING:
    from gearcad.drive.gearing.geared import GearedSpec

_FASTEST_IN_GREASE, _FASTEST_IN_A_BATH = 4.0, 15.0
"""In m/s."""
_MOST_IN_GREASE = 1.0
"""In kW, since grease carries no heat away. A rule of thumb."""


def service_of(spec: "GearedSpec", brief: Brief, contacts: Sequence[Contact]) -> Rated[Service]:
    """With the reason for each thing that was left open."""
    load, found = brief.load, list[Finding]()
    assert load

    def settled(key: str, value: Any, reason: str | None) -> Any:
        if reason:
            found.append(Choice(key, value if isinstance(value, str) else f"{value:g}", reason))
        return value

    if not keys_given(load, "life"):
        text = f"no life is given, so {load.life:g} hours are assumed"
        found.append(spec.remark("life", f"{load.life:g} h", text))
    factor = settled("application_factor", *shock_factor(spec, load))
    speeds = _speeds(brief, contacts[0].velocity)
    is_dry = any(contact.has_plastic for contact in contacts)
    shared = brief.oil if spec.shares_its_oil and not is_dry else None
    lubrication = settled("lubrication", *_lubrication(spec, brief, shared, speeds, is_dry))
    grade, reason = _viscosity_grade(spec, shared, min(speeds))
    if reason and lubrication == GREASE:
        reason = f"of the grease's base oil; {reason}"
    settled("viscosity_grade", grade, None if is_dry else reason)
    service = Service(
        load.life,
        load.temperature,
        Oil(lubrication, grade),
        factor,
        load.peak_factor,
        load.reversing,
    )
    return Rated(service, Findings(found))


def lubrication_at(spec: "GearedSpec", brief: Brief, velocity: float, is_dry: bool) -> str:
    """That which `service_of` would settle on, with the first mesh at a `velocity` in m/s."""
    shared = brief.oil if spec.shares_its_oil and not is_dry else None
    return _lubrication(spec, brief, shared, _speeds(brief, velocity), is_dry)[0]


def _speeds(brief: Brief, velocity: float) -> tuple[float, float]:
    """Each later stage in the housing turns more slowly, on a pinion that grows as ∛T."""
    return velocity, velocity * brief.box_ratio ** (-2 / 3)


def service_keys(spec: "GearedSpec", brief: Brief, service: Service) -> dict[str, Any]:
    """The keys that would fix it. The load's shocks stay in charge where it tells of any."""
    keys: dict[str, Any] = {"lubrication": spec.lubrication or word_of(service.oil.lubrication)}
    if not keys_given(spec.iso6336, "oil_viscosity"):
        keys["viscosity_grade"] = service.oil.grade
    if not (own_shock_factor(spec) or (brief.load and brief.load.tells_its_shocks)):
        keys["application_factor"] = service.application_factor
    return keys


def own_shock_factor(spec: "GearedSpec") -> float | None:
    """K_A, if the stage's tables give one for the method that decides."""
    in_table = spec.method == "iso6336" and keys_given(spec.iso6336, "application_factor")
    return spec.iso6336.application_factor if in_table else spec.application_factor


def shock_factor(spec: "GearedSpec", load: Load) -> tuple[float, str | None]:
    """Beside one in the `iso6336` table, the stage's own is left to the classic method."""
    if given := spec.application_factor or own_shock_factor(spec) or load.application_factor:
        return given, None
    if load.tells_its_shocks:
        reason = f"ISO 6336-1, for a {load.driver_shock} motor and a {load.machine_shock} machine"
        return load.shock_factor, reason
    if spec.method == "classic" and not spec.by_practice:
        return 1.0, "the handbook's stresses have their own reserve; give the load's shocks if any"
    return load.shock_factor, "usual where the machine is unknown; give the load's driven_shock"


def peak_factor(spec: "GearedSpec", load: Load | None) -> float:
    """A rare peak over the nominal torque: the load's, or else twice K_A."""
    return (load.peak_factor or 2 * shock_factor(spec, load)[0]) if load else 1.0


def _lubrication(
    spec: "GearedSpec", brief: Brief, shared: Oil | None, speeds: tuple[float, float], is_dry: bool
) -> tuple[str, str | None]:
    if spec.lubrication == "by-speed":
        return classic.lubrication(speeds[0]), None
    if spec.lubrication:
        return spec.lubrication.replace("-", " "), None
    if is_dry or not spec.shares_its_oil:
        return GREASE, "usual for plastics" if is_dry else "a rack runs in the open"
    fastest, power = max(speeds), brief.duty.power or 0.0
    if fastest > _FASTEST_IN_A_BATH:
        return JET, f"at {fastest:.3g} m/s a bath is flung off the teeth"
    if shared and (shared.lubrication != GREASE or fastest <= _FASTEST_IN_GREASE):
        return shared.lubrication, "that of the stage before, in the same housing"
    if fastest <= _FASTEST_IN_GREASE and power <= _MOST_IN_GREASE:
        return GREASE, f"enough up to {_MOST_IN_GREASE:g} kW and {_FASTEST_IN_GREASE:g} m/s"
    return BATH, f"usual for a closed box up to {_FASTEST_IN_A_BATH:g} m/s"


def _viscosity_grade(
    spec: "GearedSpec", shared: Oil | None, slowest: float
) -> tuple[float, str | None]:
    if given := spec.viscosity_grade or as_given(spec.iso6336).get("oil_viscosity"):
        return given, None
    if shared:
        return shared.grade, "that of the stage before, in the same housing"
    return oil.grade_for(
        slowest
    ), f"by a rule of thumb, for the slowest mesh at about {slowest:.2g} m/s"
