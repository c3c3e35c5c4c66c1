"""Many files at once: find them, read them in worker processes or on a cluster, and load or export them."""
