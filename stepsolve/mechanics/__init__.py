"""Silent analysis: rank, exact responses, and the numerical witness that confirms every answer."""
