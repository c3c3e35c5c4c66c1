"""A supplier's monthly price list: «Предельные уровни нерегулируемых цен»."""
