"""The drawing of a shaft, a pinion shaft or a rod."""
