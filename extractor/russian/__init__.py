"""Pure functions on Russian text: letters, numbers, dates, units, regions and company names."""
