"""Corrections files: `files` finds them, and `parsing` reads them."""
