"""What a solution is made of: terms, prose, equations, tables and figure descriptions. All frozen, no markup."""
