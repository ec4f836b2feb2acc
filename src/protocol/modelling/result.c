/* A result's life, and its verdict. */
#include "protocol/modelling/result.h"

#include "base/words.h"

#include <stdlib.h>

#define BROKEN_BOND 0.25
enum { WORST_LISTED = 5 };

dgf_result *dgf_result_new(const char *job, dgf_error *error)
{
    dgf_result *r = calloc(1, sizeof *r);
    if (r) {
        r->ensemble = (dgf_ensemble){.job = job, .assessed = true};
        r->notes.arena = &r->arena;
        r->holder = dgf_structure_in(&r->arena);
    }
    if (dgf_had_memory(r && r->holder, error))
        return r;
    dgf_ensemble_free((dgf_ensemble *)r);
    return NULL;
}

void dgf_ensemble_free(dgf_ensemble *ensemble)
{
    if (ensemble)
        dgf_arena_free(&((dgf_result *)ensemble)->arena);
    free(ensemble);
}

dgf_model dgf_member_model(dgf_arena *arena, const dgf_result *r, const dgf_member *member)
{
    size_t count = (size_t)dgf_member_size(r, member);
    dgf_model model = {DGF_NEW(arena, dgf_atom, count), count, count};
    if (!model.items)
        return (dgf_model){0};
    for (size_t i = 0; i < count; i++)
        model.items[i] =
            i < r->shared.count ? r->shared.items[i] : member->own.items[i - r->shared.count];
    for (size_t k = 0; k < r->moving.count; k++)
        model.items[r->moving.items[k]].position = member->moved[k];
    return model;
}

static bool is_check(const dgf_result *r)
{
    return dgf_equal(r->ensemble.job, "check");
}

static bool meets_restraints(const dgf_member *member)
{
    return 100.0 * member->score.violations <= member->distance_count;
}

bool dgf_member_passes(const dgf_result *r, const dgf_member *member)
{
    return meets_restraints(member) && (is_check(r) || member->score.max_bond_error < BROKEN_BOND);
}

const dgf_member *dgf_best_member(const dgf_result *r, int ligand)
{
    const dgf_member *best = NULL;
    DGF_EACH (member, r->members)
        if ((*member)->score.ligand == ligand &&
            (!best || (is_check(r) && (*member)->score.violations < best->score.violations)))
            best = *member;
    return best;
}

static void name_worst(dgf_result *r, int ligand)
{
    double above = INFINITY;
    for (int listed = 0; listed < WORST_LISTED;) {
        double next = 0.5;
        DGF_EACH (v, r->violations)
            if (!(*v)->dihedral && (*v)->ligand == ligand && (*v)->best < above)
                next = DGF_MAX(next, (*v)->best);
        if (next == 0.5)
            return;
        DGF_EACH (v, r->violations)
            if (!(*v)->dihedral && (*v)->ligand == ligand && (*v)->best == next &&
                listed++ < WORST_LISTED)
                dgf_note(&r->notes, "  %.2f A at %s:%d: %s", next, (*v)->file, (*v)->line,
                         (*v)->atoms);
        above = next;
    }
}

static bool judge(dgf_result *r, int ligand)
{
    const dgf_member *best = dgf_best_member(r, ligand);
    dgf_phrase whose = {""};
    if (!best || dgf_member_passes(r, best))
        return best != NULL;
    if (r->ligands.count > 1)
        dgf_phrase_add(&whose, " of %.80s", r->ligands.items[ligand]->name);
    if (meets_restraints(best)) {
        dgf_note(&r->notes,
                 "the best model%s has a bond %.2f A from its length: the fixed atoms or the "
                 "restraints allow no sound geometry",
                 whose.text, best->score.max_bond_error);
        return false;
    }
    dgf_note(&r->notes,
             "the best model%s violates %d of %d distance restraints by more than 0.5 A%s",
             whose.text, best->score.violations, best->distance_count,
             r->violations.count ? "; the worst:" : "");
    name_worst(r, ligand);
    return false;
}

static void publish(dgf_result *r)
{
    dgf_ensemble *e = &r->ensemble;
    const dgf_score **scores = DGF_NEW(&r->arena, const dgf_score *, r->members.count);
    for (size_t k = 0; scores && k < r->members.count; k++)
        scores[k] = &r->members.items[k]->score;
    e->models = scores;
    e->model_count = (int)r->members.count;
    e->atom_count = r->members.count ? dgf_member_size(r, r->members.items[0]) : 0;
    e->violations = r->violations.items;
    e->violation_count = (int)r->violations.count;
    e->residues = r->residues.items;
    e->residue_count = (int)r->residues.count;
    e->contacts = r->contacts.items;
    e->contact_count = (int)r->contacts.count;
    e->ligands = r->ligands.items;
    e->ligand_count = (int)r->ligands.count;
    e->notes = &r->notes;
}

dgf_ensemble *dgf_result_finish(dgf_result *r, bool ok, dgf_job *job, dgf_error *error)
{
    if (ok && r->ligands.count <= 1)
        ok = dgf_had_memory(dgf_measure_precision(r), error);
    bool met = true;
    for (int k = 0; ok && k < (int)DGF_MAX(r->ligands.count, 1); k++) {
        bool passed = judge(r, k);
        met &= passed;
        if (r->ligands.count && r->ligands.items[k]->status != DGF_STOPPED)
            ((dgf_ligand_outcome *)r->ligands.items[k])->status =
                passed ? DGF_SOLVED : DGF_UNSOLVED;
    }
    if (ok) {
        publish(r);
        r->ensemble.status = job->stopped ? DGF_STOPPED : met ? DGF_SOLVED : DGF_UNSOLVED;
        r->ensemble.met = met;
        r->ensemble.seconds = dgf_job_seconds(job);
    }
    if (ok && dgf_had_memory(!r->arena.failed, error))
        return &r->ensemble;
    dgf_ensemble_free((dgf_ensemble *)r);
    return NULL;
}
