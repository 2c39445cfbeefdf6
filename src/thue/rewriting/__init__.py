"""Rewriting systems on words, and the questions asked of them."""
