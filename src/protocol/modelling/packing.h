/* Choosing a rotamer for every side chain that moves: see docs/folding.md. */
#ifndef DGF_PROTOCOL_PACKING_H
#define DGF_PROTOCOL_PACKING_H

#include "protocol/modelling/conformers.h"

/* The conformer's points must be in three dimensions, with sound side chains. */
bool dgf_pack_side_chains(dgf_conformer *conformer);

#endif
