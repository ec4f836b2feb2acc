"""Reading instances of exact distances, independently of dgfold."""
from pathlib import Path

import numpy as np


def instance(path):
    """The atoms' keys, the fixed points by index and the distances by pair; indices from 0."""
    rows = [line.split() for line in Path(path).read_text().splitlines()]
    return ([(row[2], row[3], row[5]) for row in rows if row[0] == "atom"],
            {int(row[1]) - 1: np.array(row[2:], float) for row in rows if row[0] == "fixed"},
            {(int(row[0]) - 1, int(row[1]) - 1): float(row[2]) for row in rows if row[0].isdigit()})
