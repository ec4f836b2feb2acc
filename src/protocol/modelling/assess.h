/* Scoring models, one after another, against their restraints and ideal geometry. */
#ifndef DGF_PROTOCOL_ASSESS_H
#define DGF_PROTOCOL_ASSESS_H

#include "protocol/modelling/result.h"

#define DGF_DISTANCE_LIMIT 0.5
#define DGF_ANGLE_LIMIT 10.0

/* The energy of 1 kT, where a bond stretched by 1 A has 1; and on that scale, restraints' weights.
 */
#define DGF_KT 0.004F
#define DGF_SUM_WEIGHT 0.25F
#define DGF_DIHEDRAL_WEIGHT 0.4F

typedef struct {
    const dgf_scene *scene;
    dgf_result *result;
    const int *index; /* of each atom in a model */
    double threshold;
    int model_count, models_seen;
    int fewest;       /* violations in any model so far */
    bool any_is_best; /* the best model is the one with the fewest, and not the first */
    dgf_graph sums_of_group;
    bool *swapped;
    double *excess;              /* of each restraint in this model */
    dgf_violation *tally;        /* of each restraint */
    dgf_residue_score *residues; /* of each unit */
    int *cis;                    /* of each unit: models whose bond to it is, and should not be */
} dgf_assessor;

bool dgf_assessor_start(dgf_assessor *assessor, const dgf_scene *scene, dgf_result *result,
                        const int *index, int model_count, double threshold);

/* Scores the scene as it stands. The energy is that of the restraints. */
bool dgf_assess(dgf_assessor *assessor, dgf_member *member);

/* Hands the tables over to the result. */
bool dgf_assessor_finish(dgf_assessor *assessor, int ligand);

/* The two halves of dgf_assess. */
void dgf_assess_restraints(dgf_assessor *assessor, dgf_member *member);
bool dgf_assess_geometry(dgf_assessor *assessor, dgf_score *score);

#endif
