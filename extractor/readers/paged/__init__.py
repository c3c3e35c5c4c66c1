"""What born-digital and scanned pages share: grids from rulings, paragraphs from lines, tables over pages."""
