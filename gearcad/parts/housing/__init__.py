"""The plates of an open gearbox, and what holds them together."""
