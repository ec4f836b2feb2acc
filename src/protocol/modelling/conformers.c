#include "protocol/modelling/conformers.h"

#include "base/sort.h"
#include "protocol/modelling/shards.h"

typedef struct {
    double energy;
    int index;
    dgf_vec3 *position; /* of the points that move */
} outcome;

typedef struct {
    dgf_task *task;
    const dgf_scene *scene;
    const dgf_atom_problem *atoms;
    const dgf_recipe *recipe;
    dgf_graph graph;
    outcome *best; /* in order */
    int count, room, done;
} runner;

/* As a file holds them, so that merged shards give the very models of one whole run. */
static double rounded(double value, double scale)
{
    return isfinite(value) ? round(value * scale) / scale + 0.0 : 1e15;
}

static void keep(runner *r, const dgf_conformer *c)
{
    double energy = rounded(c->annealer->energy / DGF_KT, 1e4);
    int at = r->count;
    while (at > 0 &&
           dgf_ranks_before(energy, c->index, r->best[at - 1].energy, r->best[at - 1].index))
        at--;
    r->done++;
    if (at == r->room)
        return;
    r->count += r->count < r->room;
    outcome fresh = {energy, c->index, r->best[r->count - 1].position};
    memmove(r->best + at + 1, r->best + at, sizeof(outcome) * (size_t)(r->count - 1 - at));
    r->best[at] = fresh;
    for (int k = 0; k < dgf_free_count(r->atoms->problem); k++) {
        const double *p = dgf_point(c->points, k);
        fresh.position[k] = (dgf_vec3){rounded(p[0], 1e3), rounded(p[1], 1e3), rounded(p[2], 1e3)};
    }
}

bool dgf_conformer_walk(dgf_conformer *c)
{
    bool *known = DGF_NEW(c->arena, bool, c->points.count);
    for (int k = 0; known && k < c->points.count; k++)
        known[k] = c->scene->placed[c->atoms->atom_of[k]];
    return known && dgf_start_by_walking(c->atoms->problem, c->graph, known, &c->random, c->points);
}

/* A conformer that is cut short counts only if it is the first, so that there is a result. */
static bool calculate(runner *r, int index, bool first)
{
    DGF_SCRATCH(scratch);
    dgf_job *job = &r->task->job;
    const dgf_problem *problem = r->atoms->problem;
    dgf_conformer c = {&scratch,
                       index,
                       r->scene,
                       r->atoms,
                       &r->graph,
                       DGF_NEW_POINTS(&scratch, problem->point_count, 4),
                       dgf_random_stream(job->run.seed, (uint64_t)index),
                       NULL};
    c.annealer = dgf_annealer_new(&scratch, problem, &r->graph, &c.random, job);
    if (scratch.failed)
        return false;
    c.annealer->effort = r->task->options.effort;
    for (int k = 0; k < problem->point_count; k++)
        dgf_point_set(c.points, k, problem->position[k]);
    if (!r->recipe->build(&c, r->recipe->context))
        return false;
    if (job->stopped && !first)
        return true;
    c.annealer->job = NULL;
    if (!dgf_anneal(c.annealer, r->recipe->finish, c.points))
        return false;
#pragma omp critical(dgf_keep_conformer)
    keep(r, &c);
    return true;
}

static bool calculate_all(runner *r, int first, int stride, int count)
{
    dgf_job *job = &r->task->job;
    atomic_bool failed = false;
    atomic_int finished = 0;
#pragma omp parallel for schedule(dynamic) num_threads(DGF_MIN(job->run.threads, count))
    for (int k = 0; k < count; k++) {
        if (k > 0 && (failed || dgf_job_should_stop(job)))
            continue;
        if (!calculate(r, first + k * stride, k == 0))
            failed = true;
        if (r->task->result->ligands.count <= 1)
            dgf_job_progress(job, "conformers", (double)++finished / count);
    }
    return !failed;
}

static void pose(dgf_scene *s, const dgf_atom_problem *atoms, const outcome *o)
{
    for (int k = 0; k < dgf_free_count(atoms->problem); k++) {
        s->position[atoms->atom_of[k]] = o->position[k];
        s->placed[atoms->atom_of[k]] = true;
    }
}

/* Drops the poses that are like a better one. A shard keeps all, for the merge to choose among. */
static bool keep_distinct(runner *r, dgf_scene *s)
{
    const dgf_unit *unit = &s->molecule.units.items[s->ligand];
    int size = unit->end - unit->first, kept = 0, wanted = r->task->options.keep;
    dgf_atom *poses = DGF_NEW(s->arena, dgf_atom, (size_t)size * (size_t)wanted);
    for (int k = 0; poses && k < r->count && kept < wanted; k++) {
        dgf_atom *next = poses + (size_t)kept * (size_t)size;
        bool differs = true;
        pose(s, r->atoms, &r->best[k]);
        for (int i = 0; i < size; i++) {
            next[i] = s->molecule.atoms.items[unit->first + i];
            next[i].position = s->position[unit->first + i];
        }
        for (const dgf_atom *other = poses; differs && other < next; other += size)
            differs = dgf_poses_differ(next, other, size);
        if (differs)
            r->best[kept++] = r->best[k];
    }
    r->count = kept;
    return poses != NULL;
}

static bool deliver(runner *r, dgf_scene *s, const int *index)
{
    dgf_result *result = r->task->result;
    dgf_assessor assessor;
    if ((s->ligand >= 0 && result->shard.count == 0 && !keep_distinct(r, s)) ||
        !dgf_assessor_start(&assessor, s, result, index, r->count, r->task->options.threshold))
        return false;
    for (int k = 0; k < r->count; k++) {
        pose(s, r->atoms, &r->best[k]);
        dgf_member *member = dgf_result_add(result, s, index);
        if (!member || !dgf_assess(&assessor, member))
            return false;
        member->score.energy = r->best[k].energy;
        member->score.conformer = r->best[k].index + 1;
        member->score.ligand = r->recipe->ligand;
    }
    result->ensemble.conformer_count += r->done;
    return dgf_assessor_finish(&assessor, r->recipe->ligand);
}

static bool check_output(dgf_task *t, const dgf_scene *s)
{
    dgf_model ligand = {0};
    if (s->ligand >= 0)
        ligand = (dgf_model){s->molecule.atoms.items + s->molecule.units.items[s->ligand].first,
                             (size_t)(s->molecule.units.items[s->ligand].end -
                                      s->molecule.units.items[s->ligand].first),
                             0};
    return !t->options.output ||
           (dgf_result_writable(t->result, &t->result->shared, t->options.output, t->error) &&
            dgf_result_writable(t->result, &ligand, t->options.output, t->error));
}

bool dgf_run_conformers(dgf_task *t, dgf_scene *s, const dgf_atom_problem *atoms,
                        const dgf_recipe *recipe)
{
    const dgf_modelling_options *o = &t->options;
    int stride = DGF_MAX(o->shard_count, 1), first = DGF_MAX(o->shard, 1) - 1;
    int count = (o->conformers - first + stride - 1) / stride,
        moving = dgf_free_count(atoms->problem);
    runner r = {.task = t,
                .scene = s,
                .atoms = atoms,
                .recipe = recipe,
                .graph = dgf_graph_of(s->arena, atoms->problem),
                .room = s->ligand >= 0 ? count : DGF_MIN(count, o->keep)};
    r.best = DGF_NEW(s->arena, outcome, r.room);
    for (int k = 0; !s->arena->failed && k < r.room; k++)
        r.best[k].position = DGF_NEW(s->arena, dgf_vec3, moving);
    const int *index = s->arena->failed ? NULL : dgf_result_lay_out(t->result, s);
    if (!dgf_had_memory(index != NULL, t->error) || !check_output(t, s))
        return false;
    for (int k = 0; t->result->members.count == 0 && k < moving; k++)
        t->result->ensemble.moving_count += index[atoms->atom_of[k]] >= 0;
    dgf_shard_stamp(&t->result->shard, o, atoms->problem);
    bool ok = calculate_all(&r, first, stride, count) && deliver(&r, s, index);
    if (ok && t->job.stopped && t->result->ligands.count <= 1)
        dgf_note(&t->result->notes, "stopped early, with %d of %d conformers", r.done, count);
    return dgf_had_memory(ok, t->error);
}
