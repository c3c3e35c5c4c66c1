"""The act around the tables: its heading, subject, annexes and amending clauses."""
