"""Finite automata for the words that contain a pattern, and what can be read off them."""
