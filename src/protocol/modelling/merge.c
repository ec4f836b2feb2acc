/* Joining shards. Each holds its best models unmoved, so ranking them again repeats the whole run.
 */
#include "io/gemmi/bridge.h"
#include "io/structure_file.h"
#include "protocol/modelling/conformers.h"
#include "protocol/modelling/shards.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct {
    dgf_task task;
    const char *const *paths;
    dgf_shard_record *records;
    DGF_ARRAY(dgf_member *) all;
} merger;

static bool miscounted(const dgf_text *text, dgf_error *error)
{
    return dgf_fail_at(error, text->path, 0,
                       "the shard is incomplete: its models are not those that it records");
}

static bool take_ligands(dgf_result *r, dgf_text *text, dgf_shard_record *record, dgf_error *error)
{
    dgf_ligands ligands = {0};
    if (!dgf_had_memory(dgf_sdf_parse(&r->arena, text, &ligands), error))
        return false;
    if (ligands.count != record->members.count)
        return miscounted(text, error);
    for (size_t k = 0; k < ligands.count; k++) {
        dgf_member *member = &record->members.items[k];
        member->ligand = &ligands.items[k];
        if (!member->ligand->template || record->counts.ligand_count == 0 ||
            member->ligand_size == 0 ||
            (int)member->ligand->template->sites.count != member->ligand_size)
            return miscounted(text, error);
        DGF_EACH (site, member->ligand->template->sites) {
            dgf_atom atom = {.position = site->position,
                             .chain = "L",
                             .residue_name = "LIG",
                             .residue_number = 1,
                             .hetero = true,
                             .role = DGF_LIGAND,
                             .occupancy = 1};
            DGF_SET_NAME(atom.name, site->name);
            DGF_SET_NAME(atom.element, site->element);
            DGF_PUSH(&r->arena, member->own, atom);
        }
    }
    return dgf_had_memory(!r->arena.failed, error);
}

static bool take_models(dgf_result *r, dgf_text *text, dgf_shard_record *record, dgf_error *error)
{
    dgf_structure *structure = dgf_structure_parse(text, error);
    if (!structure || !dgf_had_memory(dgf_structure_adopt(&r->arena, structure) != NULL, error))
        return false;
    if (structure->models.count != record->members.count)
        return miscounted(text, error);
    for (size_t k = 0; k < structure->models.count; k++) {
        dgf_member *member = &record->members.items[k];
        member->own = structure->models.items[k];
        if ((int)member->own.count < member->ligand_size ||
            (member->ligand_size > 0) != (record->counts.ligand_count > 0) ||
            (int)member->own.count - member->ligand_size !=
                (int)record->members.items->own.count - record->members.items->ligand_size)
            return miscounted(text, error);
    }
    return r->holder->header || record->superposed ||
           dgf_had_memory(dgf_gemmi_copy_header(r->holder, structure), error);
}

static bool fits_first(const merger *m, int k)
{
    const dgf_shard_record *a = &m->records[0], *b = &m->records[k];
    const dgf_member *x = a->members.items, *y = b->members.items;
    return a->shard.fingerprint == b->shard.fingerprint && a->shard.count == b->shard.count &&
           dgf_equal(a->job, b->job) && a->counts.ligand_count == b->counts.ligand_count &&
           !x->ligand == !y->ligand &&
           (int)x->own.count - x->ligand_size == (int)y->own.count - y->ligand_size;
}

static bool read_shard(merger *m, int k)
{
    DGF_SCRATCH(scratch);
    dgf_result *r = m->task.result;
    dgf_shard_record *record = &m->records[k];
    dgf_error *error = m->task.error;
    dgf_text text;
    if (!dgf_text_read(&scratch, m->paths[k], &text, error) ||
        !dgf_shard_parse(&r->arena, &text, record, error) ||
        !(dgf_text_find_line(&text, "M  END") ? take_ligands : take_models)(r, &text, record,
                                                                            error))
        return false;
    if (record->members.count == 0)
        return miscounted(&text, error);
    if (!fits_first(m, k))
        return dgf_fail_at(
            error, m->paths[k], 0,
            "this shard is from another run than %s: its inputs, flags, seed or format differ",
            m->paths[0]);
    for (int other = 0; other < k; other++)
        if (m->records[other].shard.shard == record->shard.shard)
            return dgf_fail_at(error, m->paths[k], 0, "shard %d/%d is repeated: %s is that too",
                               record->shard.shard, record->shard.count, m->paths[other]);
    if (record->stopped)
        dgf_note(&r->notes, "%s was stopped early, so the merge may lack models of the whole run",
                 m->paths[k]);
    m->task.job.stopped |= record->stopped;
    DGF_EACH (member, record->members)
        DGF_PUSH(&r->arena, m->all, member);
    return dgf_had_memory(!r->arena.failed, error);
}

static bool check_complete(const merger *m, int count)
{
    int total = m->records[0].shard.count;
    dgf_phrase missing = {""};
    for (int shard = 1, listed = 0; shard <= total && listed < 20; shard++) {
        bool found = false;
        for (int k = 0; k < count; k++)
            found |= m->records[k].shard.shard == shard;
        if (!found)
            dgf_phrase_add(&missing, "%s%d/%d", listed++ ? ", " : "", shard, total);
    }
    return count == total ||
           dgf_fail(m->task.error, "%d of %d shards %s missing: %s", total - count, total,
                    total - count == 1 ? "is" : "are", missing.text);
}

static int by_rank(const void *first, const void *second)
{
    const dgf_score *a = &(*(dgf_member *const *)first)->score,
                    *b = &(*(dgf_member *const *)second)->score;
    return a->ligand != b->ligand
               ? a->ligand - b->ligand
               : dgf_ranks_before(b->energy, b->conformer, a->energy, a->conformer) -
                     dgf_ranks_before(a->energy, a->conformer, b->energy, b->conformer);
}

static bool is_new_pose(const dgf_result *r, size_t from, const dgf_member *member)
{
    int size = member->ligand_size;
    for (size_t k = from; size > 0 && k < r->members.count; k++) {
        const dgf_member *other = r->members.items[k];
        if (other->ligand_size != size ||
            !dgf_poses_differ(member->own.items + member->own.count - size,
                              other->own.items + other->own.count - size, size))
            return false;
    }
    return true;
}

static void add_outcomes(dgf_result *r, int count)
{
    for (int k = 0, at = 0; k < count && !r->arena.failed; k++) {
        char name[32];
        while (at < (int)r->members.count && r->members.items[at]->score.ligand < k)
            at++;
        const dgf_member *member =
            at < (int)r->members.count && r->members.items[at]->score.ligand == k
                ? r->members.items[at]
                : NULL;
        snprintf(name, sizeof name, "molecule %d", k + 1);
        dgf_ligand_outcome outcome = {member && member->ligand && member->ligand->title[0]
                                          ? member->ligand->title
                                          : dgf_arena_string(&r->arena, name),
                                      DGF_UNSOLVED,
                                      member ? NULL : "the shards have no poses of it"};
        DGF_PUSH(&r->arena, r->ligands, DGF_COPY(&r->arena, &outcome, 1));
    }
}

/* The atoms that were held still are those on which all models agree. */
static void share_atoms(dgf_result *r)
{
    r->shared = r->members.items[0]->own;
    for (size_t i = 0; i < r->shared.count; i++) {
        bool moved = r->members.count == 1;
        DGF_EACH (member, r->members)
            moved |= dgf_gap((*member)->own.items[i].position, r->shared.items[i].position) > 0;
        if (moved)
            DGF_PUSH(&r->arena, r->moving, (int)i);
    }
    DGF_EACH (member, r->members) {
        (*member)->moved = DGF_NEW(&r->arena, dgf_vec3, r->moving.count);
        for (size_t k = 0; (*member)->moved && k < r->moving.count; k++)
            (*member)->moved[k] = (*member)->own.items[r->moving.items[k]].position;
        (*member)->own = (dgf_model){0};
    }
}

static bool choose(merger *m, int count)
{
    dgf_result *r = m->task.result;
    const dgf_shard_record *first = &m->records[0];
    int keep = m->task.options.keep ? m->task.options.keep : first->shard.keep;
    size_t from = 0;
    if (keep > first->shard.keep && first->counts.ligand_count == 0)
        dgf_note(&r->notes,
                 "each shard kept %d models, so later ones may differ from those of a whole run",
                 first->shard.keep);
    qsort(m->all.items, m->all.count, sizeof(dgf_member *), by_rank);
    DGF_EACH (member, m->all) {
        from = member > m->all.items && member[-1]->score.ligand != (*member)->score.ligand
                   ? r->members.count
                   : from;
        if (r->members.count - from < (size_t)keep && is_new_pose(r, from, *member))
            DGF_PUSH(&r->arena, r->members, *member);
    }
    r->ensemble = first->counts;
    r->ensemble.job = dgf_arena_string(&r->arena, first->job);
    for (int k = 1; k < count; k++)
        r->ensemble.conformer_count = (int)DGF_MIN(1e9, (double)r->ensemble.conformer_count +
                                                            m->records[k].counts.conformer_count);
    r->superposed = first->superposed;
    if (!r->superposed && first->counts.ligand_count == 0 && r->members.count > 0)
        share_atoms(r);
    r->ligands_only = first->members.items->ligand != NULL;
    add_outcomes(r, DGF_MIN(first->counts.ligand_count, 1000000));
    return dgf_had_memory(!r->arena.failed, m->task.error);
}

dgf_ensemble *dgf_merge(const char *const *paths, int count, const dgf_modelling_options *options,
                        dgf_error *error)
{
    merger m = {.paths = paths};
    bool ok =
        dgf_task_start(&m.task, "merge", options, error) &&
        (count > 0 || dgf_fail(error, "no shards to merge")) &&
        dgf_had_memory(
            (m.records = DGF_NEW(&m.task.result->arena, dgf_shard_record, count)) != NULL, error);
    if (ok)
        m.task.result->shard.count = 0;
    for (int k = 0; ok && k < count; k++)
        ok = read_shard(&m, k);
    ok = ok && check_complete(&m, count) && choose(&m, count);
    return dgf_result_finish(m.task.result, ok, &m.task.job, error);
}
