/* dgfold: molecular coordinates from interatomic distances. See libdgfold(3). */
#ifndef DGFOLD_H
#define DGFOLD_H

#include <dgfold/common.h>
#include <dgfold/embed.h>
#include <dgfold/make.h>
#include <dgfold/matrix.h>
#include <dgfold/modelling.h>
#include <dgfold/nearest.h>
#include <dgfold/problem.h>
#include <dgfold/procrustes.h>
#include <dgfold/structure.h>
#include <dgfold/summary.h>
#include <dgfold/superpose.h>

#endif
