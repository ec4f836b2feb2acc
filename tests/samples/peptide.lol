  2 ALA  O       6 LEU  N       2.70
