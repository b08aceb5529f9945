"""What people type and the town they mean, for the command line and for the page's search alike."""

SPELLINGS = {
    "Basel": ["basel", "Bâle", "Basilea", "Basle", "Basel BS"],
    "Genève": ["Genf", "Geneva", "GENEVE", "Ginevra", "Genevra"],
    "Zürich": ["Zuerich", "Zurich", "Zurigo", "Turitg", "Zu\u0308rich"],
    "St. Gallen": ["Sankt Gallen", "St Gallen", "St.Gallen", "Saint-Gall", "San Gallo"],
    "Sankt Gallenkappel": ["St. Gallenkappel"],
    "Biel/Bienne": ["Biel", "Bienne", "Biel/Bienne"],
    "Saint-Maurice": ["St-Maurice", "St. Maurice VS"],
    "Visp": ["Viège"],
    "Sierre": ["Siders"],
    "Yverdon-les-Bains": ["Yverdon"],
    "Vaduz": ["Vaduz"],
}

#: Names that must select nothing, and the towns to offer instead.
DOUBTFUL = {"Reinach": ["Reinach AG", "Reinach BL"], "Lausann": ["Lausanne"]}
