"""Acts over time: the catalogue, applying amendments, and the difference of two acts."""
