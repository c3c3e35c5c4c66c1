"""What the final-price form adds to the facet mechanism: its rows, symbols, formulas and notes."""
