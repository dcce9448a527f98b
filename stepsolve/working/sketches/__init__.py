"""Figure descriptions that several methods share."""
