"""The records of the contract, and the facts of the federal forms."""
