"""The facet mechanism: a figure gets its meaning from the labels above and beside it."""
