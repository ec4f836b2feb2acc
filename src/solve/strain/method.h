/* The method `strain`. */
#ifndef DGF_SOLVE_STRAIN_METHOD_H
#define DGF_SOLVE_STRAIN_METHOD_H

#include "solve/solver.h"

/* The search's `findings`. The arena of `notes` gets the list of critical points. */
typedef struct {
    dgf_strain_report report;
    dgf_notes *notes;
    int pieces;
    bool told_flat, told_contradiction;
} dgf_strain_findings;

dgf_method dgf_embed_by_strain;

#endif
