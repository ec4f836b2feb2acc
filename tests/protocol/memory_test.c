/* Each job with one allocation after another failing. The linker sends the library's calls here. */
#include "../support.h"

#include <jansson.h>
#include <stdatomic.h>
#include <stdlib.h>

static atomic_long allocations, doomed = -1;

static bool fails(void)
{
    return allocations++ == doomed;
}

// NOLINTBEGIN(bugprone-reserved-identifier)
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *old, size_t size);
int __lsan_do_recoverable_leak_check(void) __attribute__((weak));

void *__wrap_malloc(size_t size)
{
    return fails() ? NULL : __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size)
{
    return fails() ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *old, size_t size)
{
    return fails() ? NULL : __real_realloc(old, size);
}
// NOLINTEND(bugprone-reserved-identifier)

/* DGFOLD_THOROUGH tries every allocation, not a sample. */
static void starve(bool (*job)(dgf_error *))
{
    dgf_error error = {0};
    json_set_alloc_funcs(__wrap_malloc, free);
    allocations = 0;
    cr_assert(job(&error), "%s", error.message);
    long total = allocations, failures = 0, step = getenv("DGFOLD_THOROUGH") ? 1 : total / 60 + 1;
    for (long k = 0; k < total; k += step) {
        error = (dgf_error){0};
        allocations = 0;
        doomed = k;
        bool done = job(&error);
        doomed = -1;
        cr_assert(done || error.kind == DGF_ERROR_SYSTEM, "allocation %ld: '%s'", k, error.message);
        failures += !done;
    }
    cr_assert_gt(failures, total / step / 2);
    cr_assert(!__lsan_do_recoverable_leak_check || __lsan_do_recoverable_leak_check() == 0);
}

static dgf_modelling_options brief(void)
{
    dgf_modelling_options options = dgf_modelling_defaults();
    options.conformers = 2;
    options.effort = 0.01;
    options.run.threads = 1;
    return options;
}

static bool written(dgf_summary *summary, dgf_error *error)
{
    bool ok = summary && dgf_summary_write(summary, 0, "/dev/null", error);
    dgf_summary_free(summary);
    return ok;
}

static bool delivered(dgf_ensemble *e, dgf_error *error)
{
    bool ok = e && dgf_ensemble_write(e, "/dev/null", error) &&
              dgf_ensemble_write_pymol(e, "m.pdb", "/dev/null", error);
    dgf_ensemble_free(e);
    return ok;
}

static bool convert(dgf_error *error)
{
    const char *paths[] = {SAMPLE("peptide.tbl"), SAMPLE("peptide.mr"), SAMPLE("peptide.tab"),
                           SAMPLE("peptide.rr"), SAMPLE("peptide.nef")};
    dgf_reading_options options = dgf_reading_defaults();
    options.sequence = SAMPLE("peptide.seq");
    options.secondary = "CHHHHHCCEC";
    dgf_restraints *r = dgf_restraints_read(paths, DGF_COUNT(paths), &options, error);
    bool ok = r && written(dgf_restraints_write(r, NULL, error), error);
    dgf_restraints_free(r);
    return ok;
}

static bool fold(dgf_error *error)
{
    const char *path = SAMPLE("peptide.str");
    dgf_modelling_options options = brief();
    dgf_restraints *r = dgf_restraints_read(&path, 1, NULL, error);
    bool ok = r && delivered(dgf_fold(r, NULL, &options, error), error);
    dgf_restraints_free(r);
    return ok;
}

static bool on_structure(dgf_error *error)
{
    dgf_modelling_options options = brief();
    dgf_structure *s = dgf_structure_read(SAMPLE("shard_1.pdb"), error);
    dgf_restraints *r = s ? dgf_make_noe(s, NULL, error) : NULL;
    options.free = "sidechains";
    bool ok = r && delivered(dgf_check(s, r, NULL, error), error) &&
              delivered(dgf_rebuild(s, r, &options, error), error) &&
              delivered(dgf_refine(s, r, &options, error), error);
    dgf_restraints_free(r);
    dgf_structure_free(s);
    return ok;
}

static bool dock(dgf_error *error)
{
    const char *path = SAMPLE("ligand.tbl");
    dgf_modelling_options options = brief();
    dgf_structure *s = dgf_structure_read(SAMPLE("three.cif"), error);
    dgf_restraints *r = s ? dgf_restraints_read(&path, 1, NULL, error) : NULL;
    bool ok = r && delivered(dgf_dock(s, SAMPLE("ligand.sdf"), r, &options, error), error) &&
              delivered(dgf_dock(s, SAMPLE("monomer.cif"), r, &options, error), error);
    dgf_restraints_free(r);
    dgf_structure_free(s);
    return ok;
}

static bool merge_and_report(dgf_error *error)
{
    const char *path = SAMPLE("shard_1.pdb");
    dgf_ensemble *e = dgf_merge(&path, 1, NULL, error);
    bool ok = e && dgf_ensemble_write_report(e, "/dev/null", error) &&
              written(dgf_ensemble_summary(e, error), error);
    dgf_ensemble_free(e);
    return ok;
}

static bool embed(dgf_error *error)
{
    dgf_problem *problem = dgf_problem_read(SAMPLE("points.dg"), error);
    dgf_embedding *e = problem ? dgf_embed(problem, NULL, error) : NULL;
    bool ok = e && dgf_embedding_write(e, problem, "/dev/null", error) &&
              written(dgf_embedding_summary(e, error), error);
    dgf_embedding_free(e);
    dgf_problem_free(problem);
    return ok;
}

#define STARVED(job)                                                                               \
    Test(memory, job)                                                                              \
    {                                                                                              \
        starve(job);                                                                               \
    }
STARVED(convert)
STARVED(fold)
STARVED(on_structure)
STARVED(dock)
STARVED(merge_and_report)
STARVED(embed)
