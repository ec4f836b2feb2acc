#ifndef DGF_PROTOCOL_CONVERT_H
#define DGF_PROTOCOL_CONVERT_H

#include "chem/restraints.h"

typedef struct {
    int atoms, distances, dihedrals;
} dgf_conversion;

/* Writes NEF; with a NULL path, only counts. Adds to the restraints' notes. */
bool dgf_convert(dgf_restraints *restraints, const char *path, dgf_conversion *done,
                 dgf_error *error);

/* Explains that the restraints need a sequence, unless they have one. */
bool dgf_require_sequence(const dgf_restraints *restraints, dgf_error *error);

#endif
