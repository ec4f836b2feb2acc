/* Which of two mirror images is the natural one: that with L amino acids and D sugars. */
#ifndef DGF_CHEM_HANDS_H
#define DGF_CHEM_HANDS_H

#include "chem/structure.h"

/* weight x dgf_triple(point[0], ..., point[3]) tends to be positive in nature. */
typedef struct {
    int point[4];
    double weight;
    bool certain; /* a stereocentre, not a mere tendency of the backbone */
} dgf_hand_clue;

typedef DGF_ARRAY(dgf_hand_clue) dgf_hand_clues;

/* The best clue that each residue offers. The atoms may be in any order. */
dgf_hand_clues dgf_find_hand_clues(dgf_arena *arena, const dgf_model *model);

#endif
