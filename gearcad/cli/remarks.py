"""Warnings and notes, on standard error so that they never mix with a result."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import click

from gearcad.cli.screen import WIDTH, printable, wrapped
from gearcad.cli.view import View
from gearcad.findings import Aside, Caveat, Findings
from gearcad.writers.exporting import MIDDLE_SECTION


@dataclass(frozen=True)
class Remarks:
    """What is to be acted on, what no reader should miss, and what can wait until asked for."""

    warnings: Sequence[str] = ()
    notes: Sequence[str] = ()
    routine: Sequence[str] = ()

    @classmethod
    def of(
        cls, findings: Findings, warnings: Iterable[str] = (), notes: Iterable[str] = ()
    ) -> "Remarks":
        """Sort a result's findings, and the `warnings` and `notes` that its files have added."""
        warned, asides = [*findings.warnings, *warnings], findings.texts(Aside)
        asides += [text for text in warned if MIDDLE_SECTION in text]
        caveats = findings.texts(Caveat)
        return cls(
            [text for text in warned if text not in asides],
            [*asides, *caveats, *notes],
            [text for text in findings.notes if text not in caveats],
        )

    def print(self, view: View) -> None:
        """Beside JSON, where a program may read them, all are given and each on one line."""
        is_whole = view.verbose or view.as_json
        notes = [*self.notes, *self.routine] if is_whole else self._few()
        for label, texts in (("warning: ", self.warnings), ("note: ", notes)):
            styled = click.style(label, fg="yellow") if texts is self.warnings else label
            for text in (printable(view.text(text)) for text in texts):
                lines = [text] if view.as_json else wrapped(text, WIDTH - len(label))
                click.echo(styled + f"\n{' ' * len(label)}".join(lines), err=True)

    def _few(self) -> list[str]:
        notes, folded = list(self.notes), len(self.routine)
        if len(flat := [text for text in notes if MIDDLE_SECTION in text]) > 1:
            notes = [text for text in notes if text not in flat]
            notes.append(f"the cut file of each of {len(flat)} parts is only its middle section")
        return notes + [f"--verbose shows {folded} more note{'s' * (folded > 1)}"] * bool(folded)


def on_cut_files(view: View, suffixes: Sequence[str], options: dict[str, object]) -> list[str]:
    """Someone who reads inches may well take a DXF to be in them too."""
    is_in_doubt = view.units == "in" and "dxf" in suffixes and "dxf_units" not in options
    return ["DXF cut files stay in mm; for inches add --dxf-units in"] * is_in_doubt
