"""What the tests share: `solving` and `library` drive the product, and `stiffness` solves without it."""
