"""A reference implementation of prices and bills. It reads only records, and the user's own tables."""
