"""The user's own tables: meter profiles, peak hours and market variables."""
