"""Bytes to a neutral `Document`, one format a module. Readers know no tariffs."""
