"""Rates a shaft where a wheel sits on it."""

from dataclasses import replace

from gearcad.errors import at_least
from gearcad.findings import Caveat, Check, Findings, Rated
from gearcad.formulas.shafts import shaft_diameter, torsion_stress
from gearcad.parts.joints.figures import JointFigures
from gearcad.parts.joints.joint import JointDuty
from gearcad.parts.shafts.station import Station

TORSION_ONLY = Caveat(
    "shafts are sized for torsion alone: bending is covered only by the low allowed stress"
)


def torsion_check(duty: JointDuty, diameter: float, allowed: float, advice: str = "") -> Check:
    """Of the round shaft beside a seat. The usual advice is the diameter that would do."""
    stress = torsion_stress(duty.torque, diameter, duty.hollow)
    needed = shaft_diameter(duty.torque, allowed, duty.hollow)
    advice = advice or f"use a shaft of at least {at_least(needed):g} mm"
    return Check("shaft torsion", "τ = 16 T D / (π (D⁴ - d⁴))", stress, allowed, "MPa", advice)


def rate_station(
    station: Station, duty: JointDuty, allowed: float | None
) -> Rated[JointFigures | None]:
    """The joint if there is one, and a plain bar's torsion against the `allowed` stress."""
    mount = station.wheel.mount
    if not duty.torque:
        return Rated(None)
    advice = "the roots leave no room for a thicker shaft, so use a larger part" * (not mount)
    torsion = [torsion_check(duty, station.diameter, allowed, advice)] if allowed else []
    if mount is None:
        return Rated(None, Findings(torsion))
    loads, findings = mount.hub.joint.rate(mount.seat, duty)
    return Rated(replace(mount.figures.joint, loads=loads), Findings([*torsion, *findings]))
