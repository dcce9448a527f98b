"""The hand methods. Each sub-package that defines `FAMILY` answers one family of requests."""
