"""The few figures of each shaft on bearings that the terminal and the report both show."""

from gearcad.drive.line_up import Layout, ShaftLine
from gearcad.findings import Findings
from gearcad.writers.labels import three_digits

HEADER = (
    *("shaft", "bearings", "life, h", "end, mm"),
    *("fatigue safety", "yield safety", "deflection, mm", "critical rpm"),
)


def shaft_rows(layout: Layout) -> list[list[str]]:
    """One for each. The life is that of the bearing that lasts less."""
    return [_row(line) for line in layout.lines if line.supported]


def beside_the_shafts(findings: Findings, layout: Layout) -> Findings:
    """A drive's own findings, without those of its shafts that pass."""
    of_shafts = (line.findings.of(line.label) for line in layout.lines)
    passing = {check.name for each in of_shafts for check in each.checks if check.ok}
    return Findings(each for each in findings if getattr(each, "name", None) not in passing)


def _row(line: ShaftLine) -> list[str]:
    assert line.supported
    bearings, strength = line.supported.figures.bearings, line.supported.figures.strength
    ends = (step for step in line.shaft.sizes.steps if step.role == "end")
    life = min((each.life for each in bearings if each.life), default=None)
    numbers = strength.fatigue_safety, strength.static_safety, round(strength.deflection, 4)
    return [
        line.name,
        " + ".join(bearing.designation for bearing in bearings),
        "over 1,000,000" if life and life > 1e6 else _in_round_numbers(life),
        next((f"⌀{end.diameter:g} × {end.end - end.start:g}" for end in ends), ""),
        *(three_digits(number) if number else "" for number in numbers),
        _in_round_numbers(strength.critical_speed),
    ]


def _in_round_numbers(number: float | None) -> str:
    return f"{float(f'{number:.3g}'):,.0f}" if number else ""
