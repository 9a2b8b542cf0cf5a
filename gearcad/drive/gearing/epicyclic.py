"""How the members of a planetary set turn, what they carry, and where they stand."""

import math
from dataclasses import dataclass

from gearcad.drive.layout.motion import Motion, Orbit, Spin
from gearcad.drive.plan import Duty
from gearcad.formulas import planetary
from gearcad.kernel.body import Placement


@dataclass(frozen=True)
class Epicyclic:
    """`input`, `held` and `output` each name one of sun, ring and carrier."""

    sun: int
    planet: int
    ring: int
    planets: int
    input: str
    held: str
    output: str

    @property
    def ratio(self) -> float:
        """Input speed over output speed, without its sign."""
        return abs(1 / self.rate(self.output))

    def rate(self, member: str) -> float:
        """Its turns for one of the input, by Willis's equation."""
        if member == "planet":
            carrier = self.rate("carrier")
            return carrier - (self.rate("sun") - carrier) * self.sun / self.planet
        reduction = planetary.ratio(self.sun, self.ring, self.input, self.output)
        return {self.input: 1.0, self.held: 0.0, self.output: 1 / reduction}[member]

    def rolling(self, gear: str) -> float:
        """A gear's turns against the carrier, for one of the input."""
        return abs(self.rate(gear) - self.rate("carrier"))

    def meshes(self, gear: str) -> int:
        """How many times a turn one of its flanks is loaded."""
        return 1 if gear == "planet" else self.planets

    def torque_share(self, member: str) -> float:
        """The torque on it from outside over that on the input, with its sign."""
        shares = planetary.torque_shares(self.sun, self.ring)
        return shares[member] / shares[self.input]

    @property
    def sun_drives(self) -> bool:
        """Whether the power that rolls through the meshes goes from the sun to the ring."""
        return self.torque_share("sun") * (self.rate("sun") - self.rate("carrier")) > 0

    @property
    def power_share(self) -> float:
        """The power that rolls through one planet's meshes, over the input power."""
        return abs(self.torque_share("sun")) * self.rolling("sun") / self.planets

    def duty(self, member: str, incoming: Duty, efficiency: float) -> Duty:
        """Its speed, and the power or the reaction on its shaft."""
        if member == self.input:
            return incoming
        if member == self.output:
            return incoming.through(self.ratio, efficiency)
        speed = incoming.speed and incoming.speed * abs(self.rate(member))
        if member == "planet" or not incoming.torque:
            return Duty(speed)
        return Duty(speed, reaction=incoming.torque * abs(self.torque_share(member)))

    def motions(self, member: str, distance: float, carrier_height: float) -> list[Motion]:
        """One for each planet, or the one of any other member."""
        if member == "planet":
            return [self._orbit(math.tau * n / self.planets, distance) for n in range(self.planets)]
        if member == "ring":  # turned so that the first planet, in mesh with the sun, meets a space
            return [Spin(self.rate("ring"), math.pi * (self.planet - 2) / self.ring)]
        height = carrier_height if member == "carrier" else 0.0
        return [Spin(self.rate(member), axis=Placement().moved(z=height))]

    def _orbit(self, start: float, distance: float) -> Orbit:
        """A planet with a space toward the sun's tooth on +x, rolled round the sun to `start`."""
        phase = math.pi - math.pi / self.planet + start * (1 + self.sun / self.planet)
        return Orbit(Spin(self.rate("planet"), phase), Spin(self.rate("carrier"), start), distance)
