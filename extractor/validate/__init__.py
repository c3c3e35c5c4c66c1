"""Readings to rates, and rules to findings."""
