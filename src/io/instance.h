/* Distance lists: see dgfold-instance(5). */
#ifndef DGF_IO_INSTANCE_H
#define DGF_IO_INSTANCE_H

#include "chem/structure.h"
#include "io/text.h"
#include "problem/problem.h"

#define DGF_INSTANCE_HEADING "# dgfold instance, format "
enum { DGF_INSTANCE_FORMAT = 1 };

dgf_problem *dgf_instance_parse(dgf_text *text, dgf_error *error);

/* The names of a problem's points, or NULL. */
static inline const dgf_model *dgf_problem_atoms(const dgf_problem *problem)
{
    return problem->atoms ? problem->atoms->models.items : NULL;
}

/* Gives the problem a copy of one atom for each point. */
bool dgf_problem_name_points(dgf_problem *problem, const dgf_atom *atoms);

#endif
