/* Smooth the bounds, choose trial distances, minimise the STRAIN, refine: the sequence of
 * section 8. The minimum is found by descent and then proved, and searched for only if the proof
 * fails. */
#include "solve/strain/method.h"

#include "solve/completion/completion.h"
#include "solve/strain/strain.h"

#include <string.h>

enum { USUAL_STARTS = 10, RANDOM_DESCENTS = 30 };

/* A descent that is cut short is kept in `y`, but not listed. */
static bool descend_and_list(const dgf_strain *strain, double *y, dgf_job *job,
                             dgf_critical_set *found)
{
    bool critical = false;
    if (!dgf_strain_descend(strain, y, job, &critical))
        return false;
    dgf_critical *point = critical ? dgf_critical_add(found, strain, y) : NULL;
    if (point)
        point->public.by_descent = true;
    return point || !critical;
}

/* Where X is flat, a moment may sit on a pole and the inertial equations do not hold. */
static bool descend_at_random(const dgf_strain *strain, dgf_search *search, dgf_critical_set *found)
{
    double *y = DGF_NEW(found->arena, double, 3 * strain->count);
    for (int k = 0; y && k < RANDOM_DESCENTS; k++) {
        for (int i = 0; i < 3 * strain->count; i++)
            y[i] = DGF_USUAL_LENGTH * dgf_random_normal(&search->random);
        if (!descend_and_list(strain, y, search->job, found))
            return false;
    }
    return y != NULL;
}

static bool look_further(const dgf_strain *strain, dgf_search *search, dgf_critical_set *found,
                         double *y)
{
    dgf_strain_report *report = &found->counts;
    if (strain->rank == 3 ? !dgf_strain_search(strain, search->options->newton, search->job, found)
                          : !report->certified && !descend_at_random(strain, search, found))
        return false;
    if (found->list.count == 0 || !(found->list.items[0].public.strain < report->strain))
        return true;
    memcpy(y, found->list.items[0].y, 3 * sizeof *y * (size_t)strain->count);
    report->strain = found->list.items[0].public.strain;
    return report->certified || dgf_strain_prove(strain, y, &report->certified);
}

static bool minimise(dgf_strain *strain, dgf_search *search, dgf_critical_set *found, double *y)
{
    dgf_strain_report *report = &found->counts;
    double started = dgf_job_seconds(search->job);
    dgf_strain_project(strain);
    if (!dgf_strain_guess(strain, y) || !descend_and_list(strain, y, search->job, found) ||
        (found->list.count > 0 && !dgf_strain_prove(strain, y, &report->certified)))
        return false;
    report->strain =
        found->list.count ? found->list.items[0].public.strain : dgf_strain_value(strain, y);
    bool settled = report->certified && !search->options->force_search;
    if (!settled && !dgf_job_should_stop(search->job) && !look_further(strain, search, found, y))
        return false;
    report->seconds = dgf_job_seconds(search->job) - started;
    return true;
}

/* The report in the user's units. */
static dgf_strain_report report_of(const dgf_critical_set *found, double scale, dgf_arena *arena)
{
    dgf_strain_report report = found->counts;
    dgf_critical_point *list = DGF_NEW(arena, dgf_critical_point, found->list.count);
    double area = scale * scale;
    for (size_t k = 0; list && k < found->list.count; k++) {
        list[k] = found->list.items[k].public;
        list[k].strain /= area * area;
        for (int m = 0; m < 3; m++)
            list[k].moments[m] /= area;
    }
    report.strain /= area * area;
    report.critical = list;
    report.critical_count = (int)found->list.count;
    return report;
}

static void tell_of_flatness(const dgf_strain *strain, const dgf_search *search)
{
    static const char *const freedom[] = {
        "are all in one place, so the free points can turn about it",
        "lie on a line, so the free points can turn about it",
        "lie in a plane, so the mirror image through it fits as well"};
    dgf_strain_findings *findings = search->findings;
    if (strain->rank == 3 || findings->told_flat)
        return;
    findings->told_flat = true;
    if (strain->fixed_count > 0)
        dgf_note(findings->notes, "the fixed points that the distances reach %s",
                 freedom[strain->rank]);
    if (search->options->force_search)
        dgf_note(findings->notes, "no search was made: it needs fixed points that span space");
}

static bool embed_once(dgf_part *part, const dgf_bound_table *bounds, dgf_search *search,
                       dgf_strain_report *report)
{
    DGF_SCRATCH(scratch);
    const dgf_strain_findings *findings = search->findings;
    int n = dgf_free_count(part->problem);
    double *y = DGF_NEW(&scratch, double, 3 * n);
    double *distances = bounds->exact
                            ? bounds->lower
                            : DGF_NEW(&scratch, double, (size_t)n *(size_t)part->points.count);
    dgf_critical_set found = {.arena = &scratch};
    dgf_strain strain;
    if (scratch.failed)
        return false;
    if (!bounds->exact)
        dgf_choose_trial_distances(bounds, part->problem, &search->random, distances);
    if (!dgf_strain_init(&strain, &scratch, part, distances) ||
        !minimise(&strain, search, &found, y))
        return false;
    tell_of_flatness(&strain, search);
    for (int j = 0; j < n; j++)
        dgf_point_set(part->points, j, dgf_add(strain.centre, dgf_column(y, n, j)));
    *report = report_of(&found, search->scale, findings->notes->arena);
    return !findings->notes->arena->failed;
}

/* Pieces come largest first. */
static void add_piece(dgf_strain_findings *findings, const dgf_strain_report *piece,
                      const dgf_bound_table *bounds)
{
    if (findings->pieces++ == 0) {
        findings->report = *piece;
    } else {
        findings->report.strain += piece->strain;
        findings->report.seconds += piece->seconds;
        findings->report.certified &= piece->certified;
    }
    if (bounds->contradictions > 0 && !findings->told_contradiction)
        dgf_note(findings->notes, "the bounds contradict the triangle inequality");
    findings->told_contradiction |= bounds->contradictions > 0;
}

bool dgf_embed_by_strain(dgf_part *part, dgf_search *search)
{
    DGF_SCRATCH(scratch);
    dgf_record best = dgf_record_new(&scratch, part);
    dgf_bound_table bounds;
    dgf_strain_report report = {0}, latest;
    bool refined = !search->options->unrefined;
    if (!dgf_smooth_bounds(&bounds, &scratch, part, search->job))
        return false;
    do {
        if (!embed_once(part, &bounds, search, &latest))
            return false;
        dgf_misfit misfit = dgf_misfit_of(part->problem, part->points);
        if (refined && !dgf_refine_locally(part, search, &misfit))
            return false;
        if (dgf_record_offer(&best, part, misfit, search->options->tolerance))
            report = latest;
        dgf_tally_start(search, misfit.max_relative);
    } while (!bounds.exact &&
             dgf_wants_start(search, &best, refined && best.repeats < 3 ? USUAL_STARTS : 0));
    dgf_points_copy(part->points, best.points);
    add_piece(search->findings, &report, &bounds);
    return true;
}
