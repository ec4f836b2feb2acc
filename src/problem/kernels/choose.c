#include "problem/kernels/kernels.h"

#include <dgfold/common.h>

#include <stdlib.h>
#include <string.h>

extern const dgf_kernels dgf_kernels_portable, dgf_kernels_avx2, dgf_kernels_avx512;

const dgf_kernels *dgf_kernels_named(const char *name)
{
#ifdef __x86_64__
    bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
                __builtin_cpu_supports("bmi2");
    if (strcmp(name, "avx512") == 0 && avx2 && __builtin_cpu_supports("avx512f"))
        return &dgf_kernels_avx512;
    if (strcmp(name, "avx2") == 0 && avx2)
        return &dgf_kernels_avx2;
#endif
    return strcmp(name, "portable") == 0 ? &dgf_kernels_portable : NULL;
}

const dgf_kernels *dgf_kernels_best(void)
{
    const char *wishes[] = {getenv("DGFOLD_KERNEL"), "avx512", "avx2"};
    for (size_t k = 0; k < sizeof wishes / sizeof *wishes; k++)
        if (wishes[k] && dgf_kernels_named(wishes[k]))
            return dgf_kernels_named(wishes[k]);
    return &dgf_kernels_portable;
}

const char *dgf_kernel_name(void)
{
    return dgf_kernels_best()->name;
}
