"""Records to other shapes: flat tables and the review page."""
