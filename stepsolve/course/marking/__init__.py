"""Verdicts on answers, and the slips behind the wrong ones."""
