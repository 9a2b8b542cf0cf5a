"""The two builders of a `Body`: `brep` with the CAD kernel, and `mesh` without it."""
