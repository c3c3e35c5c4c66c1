"""A `Document` to a heading, amendments, readings and formulas. Parsers know no file format."""
