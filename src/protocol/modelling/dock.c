/* Docking: each ligand is a last residue of the receptor, folded into the pocket that its
 * restraints name. Atoms beyond its reach are left out. */
#include "problem/cells.h"
#include "protocol/modelling/conformers.h"
#include "protocol/modelling/schedules.h"

#include <stdio.h>

enum { CONFORMERS = 128, KEEP = 10 };

/* Contacts are felt this far. */
#define MARGIN 5.0

static bool place(dgf_conformer *c, const void *context)
{
    (void)context;
    return dgf_conformer_walk(c) && dgf_anneal(c->annealer, dgf_dock_stages, c->points);
}

static bool add_ligand(dgf_scene *s, const dgf_ligand *ligand, const char *chain)
{
    dgf_sequence *sequence = &s->sequence;
    bool named = ligand->chain[0] && dgf_equal(chain, "L");
    chain = named ? ligand->chain : chain;
    if (!chain[0] || strlen(chain) > 4)
        return dgf_fail(s->error, "the ligand's chain needs a name of 1 to 4 characters");
    if (dgf_sequence_find(sequence, chain, ligand->number, 0) >= 0)
        return dgf_fail_at(s->error, sequence->path, 0,
                           "the receptor has a residue %s %d, which is the ligand's place; take it "
                           "out, or use --ligand-chain",
                           chain, ligand->number);
    dgf_residue residue = {
        .number = ligand->number, .own = ligand->template, .added = true, .segment = "L"};
    DGF_SET_NAME(residue.chain, chain);
    DGF_SET_NAME(residue.name, ligand->template->name);
    s->ligand = (int)sequence->residues.count;
    return dgf_scene_take_sequence(s, sequence) &&
           dgf_had_memory(DGF_PUSH(s->arena, sequence->residues, residue), s->error);
}

/* The longest way through the ligand's bonds, stretched out. */
static double span_of(const dgf_template *t)
{
    int longest = 0;
    for (int from = 0; from < (int)t->sites.count; from++) {
        int queue[DGF_MOST_SITES] = {from}, steps[DGF_MOST_SITES] = {0}, count = 1;
        for (int head = 0; head < count; head++)
            DGF_EACH_LINK (link, &t->graph, queue[head])
                if (!steps[link->other] && link->other != from) {
                    steps[queue[count++] = link->other] = steps[queue[head]] + 1;
                    longest = DGF_MAX(longest, steps[link->other]);
                }
    }
    return 1.3 * longest;
}

/* Lists the receptor's atoms that move or that restraints join to the ligand; returns the longest
 * such restraint. */
static double find_anchors(dgf_scene *s, bool *anchor)
{
    const dgf_terms *terms = &s->binding.terms;
    const int *unit = s->molecule.unit_of;
    double longest = -1;
    DGF_EACH (sum, terms->sums)
        for (const dgf_pair *pair = terms->pairs.items + sum->first;
             sum->upper < 100 && pair < terms->pairs.items + sum->first + sum->count; pair++)
            if (unit[pair->b.point] == s->ligand && unit[pair->a.point] != s->ligand &&
                s->placed[pair->a.point]) {
                anchor[pair->a.point] = true;
                longest = DGF_MAX(longest, sum->upper);
            }
    return longest;
}

static bool cut_pocket(dgf_scene *s, const dgf_ligand *ligand)
{
    bool *anchor = DGF_NEW(s->arena, bool, dgf_scene_size(s));
    DGF_ARRAY(dgf_vec3) places = {0};
    dgf_ints near = {0};
    double longest = anchor ? find_anchors(s, anchor) : 0;
    if (longest < 0)
        return dgf_fail_at(
            s->error,
            s->restraints && s->restraints->lists.count ? s->restraints->lists.items[0].path : NULL,
            0, "no distance restraint joins the ligand (chain %s, residue %d) to the receptor",
            s->sequence.residues.items[s->ligand].chain, ligand->number);
    for (int i = 0; anchor && i < dgf_scene_size(s); i++)
        if (anchor[i] || (dgf_scene_moves(s, i) && s->placed[i]))
            DGF_PUSH(s->arena, places, s->position[i]);
    dgf_cells cells = dgf_cells_new(s->arena, places.items, (int)places.count,
                                    longest + span_of(ligand->template) + MARGIN);
    DGF_EACH (unit, s->molecule.units) {
        bool far = !s->arena->failed && unit->first < unit->end && s->placed[unit->first] &&
                   dgf_cells_near(&cells, s->position[unit->first], s->arena, &near) &&
                   near.count == 0;
        for (int i = unit->first; far && i < unit->end; i++)
            s->presence[i] = s->presence[i] == DGF_STILL ? DGF_ABSENT : s->presence[i];
    }
    return dgf_had_memory(!s->arena->failed, s->error);
}

/* Waters make way for a ligand. */
static void leave_out_waters(dgf_scene *s)
{
    for (int i = 0; i < dgf_scene_size(s); i++)
        if (s->source[i] >= 0 && s->given.items[s->source[i]].role == DGF_WATER)
            s->presence[i] = DGF_ABSENT;
    DGF_EACH (pair, s->binding.terms.pairs)
        if (s->presence[pair->a.point] == DGF_ABSENT && s->placed[pair->a.point])
            s->presence[pair->a.point] = DGF_STILL;
}

static bool dock_one(dgf_task *t, const dgf_scene *receptor, const dgf_ligand *ligand, int index)
{
    DGF_SCRATCH(scratch);
    dgf_scene s = *receptor;
    dgf_notes notes = {.arena = &scratch};
    dgf_atom_problem atoms;
    dgf_recipe recipe = {place, NULL, dgf_dock_finish, index};
    size_t first = t->result->members.count;
    s.arena = &scratch;
    s.notes = &notes;
    s.error = t->error;
    if (!add_ligand(&s, ligand, t->options.ligand_chain ? t->options.ligand_chain : "L") ||
        !dgf_scene_build(&s, t->options.widen) || !dgf_scene_free(&s, t->options.free))
        return false;
    leave_out_waters(&s);
    if (!cut_pocket(&s, ligand) || !dgf_scene_problem(t, &s, &atoms) ||
        !dgf_run_conformers(t, &s, &atoms, &recipe))
        return false;
    for (size_t k = first; k < t->result->members.count; k++)
        t->result->members.items[k]->ligand = ligand;
    DGF_EACH (line, notes.lines)
        dgf_note(receptor->notes, "%s%s%s",
                 t->result->ligands.count > 1 ? t->result->ligands.items[index]->name : "",
                 t->result->ligands.count > 1 ? ": " : "", *line);
    return dgf_had_memory(!scratch.failed, t->error);
}

static bool read_ligands(dgf_result *r, const char *path, dgf_ligands *ligands, dgf_error *error)
{
    DGF_SCRATCH(scratch);
    dgf_text text;
    if (!dgf_text_read(&scratch, path, &text, error) ||
        !dgf_ligands_of_text(&r->arena, &text, ligands, error))
        return false;
    DGF_EACH (ligand, *ligands) {
        char name[120];
        snprintf(name, sizeof name, "molecule %td", ligand - ligands->items + 1);
        if (ligand->title[0])
            DGF_SET_NAME(name, ligand->title);
        dgf_make_printable(name);
        dgf_ligand_outcome outcome = {dgf_arena_string(&r->arena, name), DGF_STOPPED,
                                      "the run was stopped before its turn"};
        DGF_PUSH(&r->arena, r->ligands, DGF_COPY(&r->arena, &outcome, 1));
    }
    return dgf_had_memory(!r->arena.failed, error);
}

/* Bad input in one molecule is an error only if it leaves no poses at all. */
static bool dock_all(dgf_task *t, const dgf_scene *receptor, const dgf_ligands *ligands)
{
    dgf_result *r = t->result;
    dgf_error *error = t->error, first = {0};
    for (int k = 0; k < (int)ligands->count && !(r->members.count && dgf_job_should_stop(&t->job));
         k++) {
        const dgf_ligand *ligand = &ligands->items[k];
        dgf_ligand_outcome *outcome = (dgf_ligand_outcome *)r->ligands.items[k];
        dgf_error fault = {0};
        t->error = &fault;
        bool ok = ligand->error ? dgf_fail(&fault, "%s", ligand->error)
                                : dock_one(t, receptor, ligand, k);
        t->error = error;
        *outcome = (dgf_ligand_outcome){outcome->name, t->job.stopped ? DGF_STOPPED : DGF_UNSOLVED,
                                        ok ? NULL : dgf_arena_string(&r->arena, fault.message)};
        first = first.kind == DGF_ERROR_NONE || fault.kind == DGF_ERROR_SYSTEM ? fault : first;
        if (fault.kind == DGF_ERROR_SYSTEM)
            break;
        if (!ok)
            dgf_note(&r->notes, "warning: %s is not docked: %s", outcome->name, fault.message);
        if (ligands->count > 1)
            dgf_job_progress(&t->job, "ligands", (k + 1.0) / (double)ligands->count);
    }
    if (error && (first.kind == DGF_ERROR_SYSTEM || r->members.count == 0))
        *error = first;
    return first.kind != DGF_ERROR_SYSTEM && r->members.count > 0;
}

dgf_ensemble *dgf_dock(const dgf_structure *receptor, const char *ligand_path,
                       const dgf_restraints *restraints, const dgf_modelling_options *options,
                       dgf_error *error)
{
    DGF_SCRATCH(scratch);
    dgf_task t;
    dgf_ligands ligands = {0};
    bool ok = dgf_task_start(&t, "dock", options, error) && dgf_task_settle(&t, CONFORMERS, KEEP);
    dgf_scene scene = dgf_scene_new(&scratch, restraints, ok ? &t.result->notes : NULL, error);
    scene.given_only = true;
    ok = ok && read_ligands(t.result, ligand_path, &ligands, error) &&
         dgf_scene_take_structure(&scene, receptor, t.options.model) &&
         dock_all(&t, &scene, &ligands);
    return dgf_result_finish(t.result, ok, &t.job, error);
}
