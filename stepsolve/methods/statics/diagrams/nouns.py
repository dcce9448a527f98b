"""What the internal forces and their extremes are called."""

NOUNS = {"N": "normal force", "V": "shear", "M": "bending moment"}


def extreme_noun(kind: str, operator: str, sags: bool) -> str:
    """`greatest sagging moment`. `sags` says whether positive moments are sagging ones."""
    if operator == "max abs":
        return f"greatest {NOUNS[kind]}"
    words = {"N": ("tension", "compression"), "V": ("positive shear", "negative shear")}
    moments = ("sagging moment", "hogging moment") if sags else ("positive moment", "negative moment")
    return f"greatest {words.get(kind, moments)[operator == 'min']}"
