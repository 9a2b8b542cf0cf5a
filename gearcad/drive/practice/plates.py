"""The joints of gears that are cut flat. A plate has no boss to lengthen, so its bore grows."""

from collections.abc import Iterator
from contextlib import suppress
from typing import TYPE_CHECKING

from gearcad.drive.hubs import joint_duty
from gearcad.errors import GearcadError
from gearcad.findings import Choice
from gearcad.inputs.values import as_given, keys_given
from gearcad.parts.hubs.hub import Hub
from gearcad.parts.joints.joint import Joint, JointDuty, Seat
from gearcad.parts.joints.parallel_keys import ParallelKey

if TYPE_CHECKING:
    from gearcad.drive.gearing.geared import GearProposal


def plate_hubs(plain: "GearProposal", width: float) -> Iterator[tuple[str, Hub, Choice]]:
    """By role, for each open bore whose usual joint would not hold in a plate of that `width`."""
    for gear in plain.gears:
        wish, required = gear.spec.hub or Hub(), plain.brief.shafts.required(gear.duty.torque)
        seating = plain.seating(gear)
        is_settled = wish.bore or gear.spec.integral or (seating and seating.bar)
        if not (gear.on_shaft and required) or is_settled:
            continue
        joints = [wish.joint] if keys_given(wish, "joint") else [ParallelKey(), ParallelKey(keys=2)]
        duty, least = joint_duty(gear, plain.brief), joints[0].bore_for(required)
        length = wish.length or as_given(gear.spec).get("width") or width
        ways = ((bore, joint) for bore in joints[0].bores() if bore >= least for joint in joints)
        found = next((way for way in ways if _holds(*way, length, duty)), None)
        if found and found != (least, joints[0]):
            bore, joint = found
            what = "its joint holds" if joint is joints[0] else "two keys hold"
            reason = f"the least at which {what} in a plate, which has no boss"
            choice = Choice(f"{gear.role} bore", f"{bore:g} mm", reason)
            yield gear.role, wish.replace(bore=bore, joint=joint), choice


def _holds(bore: float, joint: Joint, length: float, duty: JointDuty) -> bool:
    seat = Seat(bore, 0, length, 2 * bore)
    with suppress(GearcadError):
        return joint.settled(seat, duty).rate(seat, duty).findings.ok
    return False
