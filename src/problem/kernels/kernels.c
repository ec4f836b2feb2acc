/* Compiled once for each instruction set, with DGF_LANES and DGF_KERNEL_SET defined. */
#include "problem/kernels/pairs.h"
#include "problem/kernels/quadruples.h"
#include "problem/kernels/springs.h"

#define JOIN(a, b) a##b
#define TABLE(set) JOIN(dgf_kernels_, set)
#define QUOTE(set) #set
#define NAME(set) QUOTE(set)

const dgf_kernels TABLE(DGF_KERNEL_SET) = {.name = NAME(DGF_KERNEL_SET),
                                           .springs = springs,
                                           .sums = sums,
                                           .volumes = volumes,
                                           .torsions = torsions,
                                           .twist = twist,
                                           .contacts = contacts,
                                           .near = near};
