"""Two helical gears on shafts that cross at any angle. They touch in a point."""

import math

from gearcad.drive.gear_cutting import GearMemberSpec, least_shift
from gearcad.drive.skew_axes import skew_mate
from gearcad.drive.stage import Member, Setting, Stage, ToothedSpec, make, spinning
from gearcad.errors import GearcadError
from gearcad.findings import Figures, Findings
from gearcad.inputs.values import Angle, Length, Number, about, chosen, size
from gearcad.parts import mesh_checks
from gearcad.parts.gear import Gear, GearDetails
from gearcad.parts.involute_part import STEEPEST_HELIX, ToothSize
from gearcad.sizing import classic, skew
from gearcad.sizing.involute import System
from gearcad.sizing.tooth_counts import counts_for


class CrossedSpec(ToothSize, ToothedSpec):
    shaft_angle: Angle = about("angle between the shafts", 90.0, ge=1, le=2 * STEEPEST_HELIX)
    helix: Angle = chosen(
        "the driver's helix angle; half the shaft angle when left out",
        ge=-STEEPEST_HELIX,
        le=STEEPEST_HELIX,
    )
    width: Length | None = size("face width of both; 10 modules when left out")
    friction: Number = about("coefficient of friction, for the efficiency", 0.08, ge=0, le=0.5)
    driver: GearMemberSpec = chosen("the gear on the input shaft", GearMemberSpec)
    driven: GearMemberSpec = chosen("the gear on the output shaft", GearMemberSpec)

    def _check(self) -> None:
        self._settle(helix=self.helix if self._has("helix") else self.shaft_angle / 2)
        self._settle_size(self.helix)
        if not self.module:
            raise GearcadError(
                "module is missing; give it, since the strength of crossed gears is not rated"
            )
        if self._has("efficiency"):
            self._refuse("when efficiency is given", "friction")
        self._require_ratio(self.driver.teeth, self.driven.teeth)

    def solve(self, setting: Setting) -> Stage:
        findings, flow, specs = Findings(), setting.flow, (self.driver, self.driven)
        teeth = counts_for(self.ratio, self.driver.teeth, self.driven.teeth, fewest=18)
        ratio, sigma = (
            self._ratio_of(teeth, findings),
            math.copysign(math.radians(self.shaft_angle), self.helix),
        )
        making = self._making(setting)
        helices = [math.radians(self.helix), sigma - math.radians(self.helix)]
        # Shifts turn the working helices, so the mate's is found that keeps the shaft angle.
        for _ in range(40):
            first, second = (
                System(self.module, math.radians(self.pressure_angle), abs(beta))
                for beta in helices
            )
            shifts = [
                max(
                    least_shift(
                        system,
                        spec.cutter or self.cutter,
                        z,
                        spec.thinning + self._backlash_thinning(setting, system),
                    ),
                    0.0,
                )
                if spec.fixed_shift is None
                else spec.fixed_shift
                for system, spec, z in zip((first, second), specs, teeth, strict=True)
            ]
            cylinders = skew.working_cylinders((first, second), teeth, sum(shifts))
            miss = sigma - sum(
                math.copysign(beta_w, beta)
                for (_, beta_w), beta in zip(cylinders, helices, strict=True)
            )
            if abs(miss) < 1e-13 or abs(helices[1]) > math.radians(STEEPEST_HELIX + 5):
                break
            helices[1] += miss
        if abs(helices[1]) > math.radians(STEEPEST_HELIX + 1e-9):
            raise GearcadError(
                f"the driven gear would need a helix of {math.degrees(helices[1]):.1f}°, over "
                f"{STEEPEST_HELIX}°; give the driver a larger one"
            )

        width = self.width or math.ceil(10 * self.module)
        gears: list[Gear] = [
            make(
                Gear,
                role,
                **making | spec._for_part(GearDetails) | spec._given("thinning", "cutter"),
                module=self.module,
                width=width,
                teeth=z,
                shift=x,
                helix=round(math.degrees(beta), 12),
            )
            for role, spec, z, x, beta in zip(
                ("driver", "driven"), specs, teeth, shifts, helices, strict=True
            )
        ]
        if (
            gears[0].pressure_angle != gears[1].pressure_angle
            or gears[0].pressure_angle != self.pressure_angle
        ):
            raise GearcadError("the cutters differ in pressure angle; give both gears the stage's")
        distance = (cylinders[0][0] + cylinders[1][0]) / 2
        efficiency = (
            self.efficiency
            if self._has("efficiency")
            else skew.screw_efficiency(helices[0], helices[1], first.alpha_n, self.friction)
        )
        if efficiency <= 0:
            raise GearcadError(
                f"at a friction of {self.friction:g} these gears lock; "
                "give the driver the larger helix"
            )
        figures: Figures = {
            "module": self.module,
            "width": width,
            "shaft_angle": self.shaft_angle,
            "center_distance": distance,
            "efficiency": efficiency,
        }
        figures |= _mesh(gears, [diameter for diameter, _ in cylinders], distance, findings)
        if flow.speed:
            figures["sliding_speed"] = (
                classic.rim_speed(cylinders[0][0], flow.speed)
                * abs(math.sin(sigma))
                / math.cos(helices[1])
            )
            findings.warn(
                "the strength of a crossed helical stage is not rated; "
                "its point contact suits light loads only"
            )

        twists = [gear._lead(width / 2) / (gear.reference_diameter / 2) for gear in gears]
        axis, motion = skew_mate(distance, sigma, teeth, (width, width), (twists[0], twists[1]))
        names = ("pinion", "wheel")[:: 1 if ratio >= 1 else -1]
        driver = Member(
            "driver",
            names[0],
            gears[0],
            self.driver,
            spinning(),
            flow,
            1,
            setting.material(self.driver.material),
        )
        driven = Member(
            "driven",
            names[1],
            gears[1],
            self.driven,
            motion,
            flow.through(ratio, efficiency),
            -1,
            setting.material(self.driven.material),
        )
        return Stage("crossed", ratio, (driver, driven), figures, findings, axis)


def _mesh(gears: list[Gear], working: list[float], distance: float, findings: Findings) -> Figures:
    """Contact is measured along the common normal, either way from the pitch point."""
    to_tip, to_form, to_edge = [], [], math.inf
    for gear, diameter in zip(gears, working, strict=True):
        system = gear._system
        rolls = [
            system.roll(gear.teeth, d) / math.cos(system.beta_b)
            for d in (2 * gear._tooth.tip_form_radius, diameter, gear.root_form_diameter)
        ]
        to_tip.append(rolls[0] - rolls[1])
        to_form.append(rolls[1] - rolls[2])
        to_edge = min(to_edge, gear.width / 2 / max(math.sin(system.beta_b), 1e-9))
    path = sum(min(tip, form, to_edge) for tip, form in zip(to_tip, to_form[::-1], strict=True))
    system = gears[0]._system
    ratio = path / (math.pi * system.module * math.cos(system.alpha_n))
    clearance = min(
        distance - (one.tip_diameter + other.root_diameter) / 2
        for one, other in (gears, gears[::-1])
    )
    overshoots = [tip - form for tip, form in zip(to_tip[::-1], to_form, strict=True)]
    findings.checks += [
        mesh_checks.contact_ratio(ratio, "ε_n > 1"),
        mesh_checks.clearance(clearance),
        mesh_checks.tip_in_fillet(overshoots, gears),
    ]
    backlash = sum(gear._thinning for gear in gears) * math.cos(system.alpha_n) * gears[0].scale
    return {
        "contact_ratio": ratio,
        "clearance": clearance,
        "backlash": backlash,
        "working_pitch_diameter": working,
    }
