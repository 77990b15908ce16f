"""What a row is, as far as its name says so plainly. Anything else is left to the user."""

import re
from collections.abc import Mapping

# The first pattern that is found counts.
TREATMENTS = {
    "mechanical_digestion": r"(mechanical|\bmbt\b).*(digest|biogas)",
    "mechanical_composting": r"mechanical|\bmbt\b",
    "digestion": r"digest(?!ate.*compost)(?!ate$)|biogas|anaerobic",
    "composting": r"compost",
}
ORIGINS = {"other": r"sludge|industr|manure|other", "msw": r"\bmsw\b|municipal|household"}
SLUDGE = {"yes": "sludge|biosolid"}
# "Dry digestion" is a process, and says nothing of how its waste is weighed.
BASES = {"dry": r"\bdry\b(?!.?(anaerobic|digest|ferment|ad\b))|\bdm\b"}
WASTES = {
    "msw": r"^(?!.*(sludge|non.?m)).*(\bmsw\b|municipal)",
    "sewage_sludge": r"^(?!.*(other|except|\bnon)).*(sewage|municipal.*sludge)",
    "other_sludge": r"sludge",
    "clinical": r"clinical|medical|hospital",
    "hazardous": r"(?<!non-)hazardous",
    "industrial": r"industr",
}
COMPONENTS = {
    "plastics": "plastic",
    "textiles": "textile",
    "rubber_leather": "rubber|leather",
    "nappies": "napp|diaper",
    "paper": "paper|cardboard",
    "food": "food",
    "garden": "garden|park|yard",
    "wood": "wood",
    "metal": "metal",
    "glass": "glass",
}
GROUPS = {"rural": r"^rural( \w+)?$", "urban_high": r"^urban\W+high", "urban_low": r"^urban\W+low"}
PATHWAYS = {
    "septic_dispersal": r"septic.*(dispersal|field)",
    "septic": r"septic",
    "latrine_emptied": r"latrine.*(sediment|fertili|emptied)",
    "latrine_wet": r"latrine.*(wet|flush)",
    "latrine_communal": r"latrine.*communal",
    "latrine_family": r"latrine.*family",
    "shallow_lagoon": r"(shallow|facultative).*lagoon|lagoon.*shallow",
    "deep_lagoon": r"deep.*lagoon|lagoon.*deep",
    "sludge_digester": r"digester",
    "anaerobic_reactor": r"anaerobic reactor|uasb",
    "aerobic_overloaded": r"\baerobic.*(overloaded|not well|poorly)|overloaded.*\baerobic",
    "aerobic": r"\baerobic|activated sludge",
    "stagnant_sewer": r"stagnant",
    "flowing_sewer": r"flowing sewer",
    "discharge": r"\b(sea|river|lake)\b",
}
INDUSTRIES = {
    "alcohol": "alcohol|distill",
    "beer": "beer|malt|brew",
    "coffee": "coffee",
    "dairy": "dairy|dairies",
    "fish": "fish",
    "iron_steel": "steel",
    "meat": "meat|poultry",
    "nitrogen_fertiliser": "nitrogen fertili",
    "organic_chemicals": r"\borganic chem",
    "petroleum": "petroleum",
    "plastics": "plastic|resin",
    "pulp_paper": "pulp|paper",
    "soap": "soap|detergent",
    "starch": "starch",
    "sugar": "sugar",
    "vegetable_oils": "vegetable oil",
    "vegetables": "vegetable|fruit|juice",
    "wine": r"\bwine|vinegar",
}


def named(name: str, patterns: Mapping[str, str], otherwise: str = "") -> str:
    text = " ".join(name.casefold().split())
    return next((key for key, pattern in patterns.items() if re.search(pattern, text)), otherwise)
