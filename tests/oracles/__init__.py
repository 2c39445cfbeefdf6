"""Slow, obvious versions of the algorithms, and random inputs for them."""
