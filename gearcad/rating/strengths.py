"""The classic method's strengths of a material, from the handbook's tables."""

import numpy as np

from gearcad.findings import Caution, Caveat, Finding, Findings, Rated
from gearcad.standards.materials import Material, find_material
from gearcad.standards.tables import table

_AGAINST_CAST_IRON = 1.5
"""The tables are for a steel mate. Cast iron is softer, and spreads the pressure."""


def _curve(name: str, row_name: str) -> tuple[list[float], list[float]]:
    row = next(row for row in table(name) if row["material"] == row_name)
    cells = {float(key): value for key, value in row.items() if key != "material" and value}
    return list(cells), list(cells.values())


def _cube_root_law(x: float, xs: list[float], ys: list[float]) -> float:
    """Interpolate on log-log axes. Hold the first value, and follow k ∝ 1/∛x past the last."""
    inside = np.exp(np.interp(np.log(x), np.log(xs), np.log(ys)))
    return float(inside * min(1, xs[-1] / x) ** (1 / 3))


def bending_strength(material: Material, teeth: float) -> Rated[float]:
    """Bach's C, in MPa, for teeth free of undercut. Above 100 teeth the last column holds."""
    model = find_material(material.row["bending_row"])
    counts, values = _curve("bach_c_mpa", model.name)
    found: list[Finding] = []
    if material.name != model.name or material.bending_stress != model.bending_stress:
        text = f"the classic bending strength of {material.name} is an estimate from {model.name}'s"
        found.append(Caveat(text))
    if teeth < counts[0]:
        text = f"the bending table starts at 10 teeth, so its value for {teeth:.3g} is extrapolated"
        found.append(Caution(text))
    scale = material.bending_stress / model.bending_stress * min(1, teeth / counts[0])
    return Rated(float(np.interp(teeth, counts, values)) * scale, Findings(found))


def fastest_rated(material: Material) -> float:
    """The speed, in rpm, at which the wear table ends for a material that has its own row."""
    return _curve("wear_k5000_mpa", material.name)[0][-1]


def wear_strength(material: Material, mate: Material, speed: float) -> Rated[float | None]:
    """k for 5000 hours at the gear's own speed, in MPa, or `None` if nothing is known of it.

    A material without a row follows the table's own law, k ∝ HB².
    """
    gain = _AGAINST_CAST_IRON if mate.family == "cast-iron" else 1.0
    if material.wear_strength:
        return Rated(material.wear_strength * gain)
    if not material.row["wear_row"]:
        text = f"wear of {material.name} is unchecked, since the tables have no figure for it"
        return Rated(None, Findings([Caution(text)]))
    model = find_material(material.row["wear_row"])
    speeds, values = _curve("wear_k5000_mpa", model.name)
    texts = []
    if material.name != model.name or material.hardness != model.hardness:
        texts.append(f"wear of {material.name} is estimated from {model.name} by hardness squared")
    if speed > speeds[-1]:
        texts.append(
            f"{material.name} is not rated for wear above {speeds[-1]:g} rpm, and its figure at "
            f"{speed:.0f} rpm is extrapolated; use a material that is rated there"
        )
    k = _cube_root_law(speed, speeds, values) * (material.hardness / model.hardness) ** 2 * gain
    return Rated(k, Findings(map(Caution, texts)))


def life_factor(hours: float) -> Rated[float]:
    """φ, by which k at 5000 hours is multiplied."""
    rows = table("life_factor")
    lives = [row["hours"] for row in rows]
    factor = _cube_root_law(hours, lives, [row["factor"] for row in rows])
    text = f"the life factor is extrapolated beyond the table's {lives[-1]:g} hours"
    return Rated(factor, Findings([Caution(text)] if hours > lives[-1] else []))
