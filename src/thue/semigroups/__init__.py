"""Finite semigroups, and Bulatov, Kozik, Mayr and Steindl, "The subpower membership problem for
semigroups"."""
