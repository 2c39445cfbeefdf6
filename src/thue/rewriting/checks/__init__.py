"""Confluence and termination of string systems.

A technique is a function from a problem to a finding, or None. To add one, write its module and
give it a line in `portfolio`.
"""
