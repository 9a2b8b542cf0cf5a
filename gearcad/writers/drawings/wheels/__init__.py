"""The drawings of all that has a rim: each kind says what is its own, and `sheet` draws it."""
