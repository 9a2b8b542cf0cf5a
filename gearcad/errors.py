"""The one exception that gearcad raises on purpose."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches

_MOST_TO_LIST = 45


class GearcadError(ValueError):
    """Input that gearcad refuses. The message names the value and the way out."""


@contextmanager
def concerning(subject: str) -> Iterator[None]:
    """Put `subject` in front of any refusal raised inside."""
    try:
        yield
    except GearcadError as error:
        raise GearcadError(f"{subject}: {error}") from None


def unknown(what: str, name: object, known: Iterable[str]) -> GearcadError:
    """A refusal of `name` that offers the nearest known name, or else all of them."""
    choices = {choice.casefold(): choice for choice in known}
    near = get_close_matches(str(name).casefold(), choices, n=1, cutoff=0.65)
    if near:
        return GearcadError(f"unknown {what} {name!r}; did you mean {choices[near[0]]!r}?")
    if len(choices) > _MOST_TO_LIST:
        return GearcadError(f"unknown {what} {name!r}; take it out, or see --help for those known")
    return GearcadError(f"unknown {what} {name!r}; use one of {', '.join(choices.values())}")
