"""Drafts of a price list to its schedules, with the checks that such a list allows."""
