"""The `[plates]` table of a design file."""

from gearcad.inputs.values import Length, Text, Value, parameter
from gearcad.standards.bolts import bolt_size


class Plates(Value):
    """What it leaves out is chosen to suit the bearings and the process."""

    thickness: Length | None = parameter(
        "of each side plate; enough for the widest bearing when left out", None, ge=1, le=500
    )
    material: Text | None = parameter("of the plates and their pillars", None)
    bolt: Length | None = parameter("the thread of the bolts through the pillars, 4 for M4", None)

    def _check(self) -> None:
        if self.bolt is not None:
            bolt_size(self.bolt)
