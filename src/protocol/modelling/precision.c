/* How closely the models agree. The ordered core is the backbone whose spread is under 1 A or under
 * 1.5 times the median, once the models are superposed on that core. */
#include "protocol/modelling/result.h"

#include "base/sort.h"
#include "base/words.h"
#include "linalg/fit.h"

enum { CORE_ROUNDS = 8, MEAN_ROUNDS = 3 };

typedef struct {
    int model_count;
    dgf_ints atoms; /* the backbone's indices in a model */
    dgf_points *models, mean;
    double *in_core, *spread;
    dgf_ranked *order;
} bundle;

static bool on_backbone(const dgf_atom *atom)
{
    return atom->role == DGF_POLYMER && dgf_among(atom->name, "N CA C P C4' C1'");
}

/* With a fixed frame, what moved; of that the backbone, if any of it did. */
static void choose_atoms(dgf_arena *arena, const dgf_result *r, const dgf_model *model,
                         dgf_ints *atoms)
{
    for (int any = 0; any < 2 && atoms->count == 0; any++)
        for (size_t k = 0; k < r->moving.count + model->count - r->shared.count; k++) {
            int i = k < r->moving.count ? r->moving.items[k]
                                        : (int)(r->shared.count + k - r->moving.count);
            bool docked = i >= (int)model->count - r->members.items[0]->ligand_size;
            if (r->members.items[0]->ligand_size ? docked && !dgf_is_hydrogen(&model->items[i])
                : any                            ? !dgf_is_hydrogen(&model->items[i])
                                                 : on_backbone(&model->items[i]))
                DGF_PUSH(arena, *atoms, i);
        }
}

static bool gather(dgf_arena *arena, const dgf_result *r, bundle *b)
{
    b->model_count = (int)r->members.count;
    b->models = DGF_NEW(arena, dgf_points, b->model_count);
    for (int m = 0; m < b->model_count && !arena->failed; m++) {
        DGF_SCRATCH(scratch);
        dgf_model model = dgf_member_model(&scratch, r, r->members.items[m]);
        if (!model.items)
            return false;
        if (m == 0)
            choose_atoms(arena, r, &model, &b->atoms);
        b->models[m] = DGF_NEW_POINTS(arena, (int)b->atoms.count, 3);
        for (int k = 0; !arena->failed && k < (int)b->atoms.count; k++)
            dgf_point_set(b->models[m], k, model.items[b->atoms.items[k]].position);
    }
    b->mean = DGF_NEW_POINTS(arena, (int)b->atoms.count, 3);
    b->in_core = DGF_NEW(arena, double, b->atoms.count);
    b->spread = DGF_NEW(arena, double, b->atoms.count);
    b->order = DGF_NEW(arena, dgf_ranked, b->atoms.count);
    return !arena->failed;
}

static void average(bundle *b)
{
    for (size_t k = 0; k < dgf_points_size(b->mean); k++) {
        b->mean.x[k] = 0;
        for (int m = 0; m < b->model_count; m++)
            b->mean.x[k] += b->models[m].x[k] / b->model_count;
    }
    for (int i = 0; i < b->mean.count; i++) {
        double sum = 0;
        for (int m = 0; m < b->model_count; m++)
            sum += dgf_squared_gap(dgf_point(b->models[m], i), dgf_point(b->mean, i), 3);
        b->spread[i] = sqrt(sum / b->model_count);
    }
}

static bool superpose(bundle *b)
{
    dgf_points_copy(b->mean, b->models[0]);
    for (int round = 0; round < MEAN_ROUNDS; round++) {
        for (int m = 0; m < b->model_count; m++) {
            dgf_motion motion;
            if (!dgf_fit(b->models[m], b->mean, b->in_core, DGF_KEEP_HAND, &motion))
                return false;
            dgf_motion_apply(&motion, b->models[m]);
        }
        average(b);
    }
    return true;
}

static bool update_core(bundle *b)
{
    int count = b->mean.count;
    bool changed = false;
    for (int i = 0; i < count; i++)
        b->order[i] = (dgf_ranked){b->spread[i], i};
    dgf_sort_ranked(b->order, (size_t)count);
    double limit = DGF_MAX(1, 0.75 * (b->order[count / 2].key + b->order[(count - 1) / 2].key));
    for (int i = 0; i < count; i++) {
        changed |= b->in_core[i] != (b->spread[i] <= limit);
        b->in_core[i] = b->spread[i] <= limit;
    }
    return changed;
}

static void move(const dgf_motion *motion, dgf_vec3 *position)
{
    double x[] = {position->x, position->y, position->z};
    dgf_motion_apply(motion, (dgf_points){x, 1, 3});
    *position = (dgf_vec3){x[0], x[1], x[2]};
}

/* Moves the members as their backbones have been moved. */
static bool follow(dgf_result *r, const bundle *b)
{
    DGF_SCRATCH(scratch);
    bundle before = {0};
    if (!gather(&scratch, r, &before))
        return false;
    for (int m = 0; m < b->model_count; m++) {
        dgf_member *member = r->members.items[m];
        dgf_motion motion;
        if (!dgf_fit(before.models[m], b->models[m], NULL, DGF_KEEP_HAND, &motion))
            return false;
        for (size_t k = 0; k < r->moving.count; k++)
            move(&motion, &member->moved[k]);
        DGF_EACH (atom, member->own)
            move(&motion, &atom->position);
    }
    return true;
}

static void record(dgf_result *r, const bundle *b)
{
    double total = 0;
    for (int m = 0; m < b->model_count; m++) {
        double sum = 0, count = 0;
        for (int i = 0; i < b->mean.count; i++) {
            sum += b->in_core[i] *
                   dgf_squared_gap(dgf_point(b->models[m], i), dgf_point(b->mean, i), 3);
            count += b->in_core[i];
        }
        r->members.items[m]->score.rmsd = sqrt(sum / count);
        total += sum / count;
    }
    r->ensemble.precision = sqrt(total / b->model_count);
    int k = 0;
    DGF_EACH (entry, r->residues) {
        dgf_residue_score *residue = (dgf_residue_score *)*entry;
        while (k < b->mean.count && b->atoms.items[k] < residue->atom)
            k++;
        bool found = k < b->mean.count && b->atoms.items[k] == residue->atom;
        residue->spread = found ? b->spread[k] : NAN;
        residue->ordered = found && b->in_core[k] > 0;
    }
}

bool dgf_measure_precision(dgf_result *r)
{
    DGF_SCRATCH(scratch);
    bundle b = {0};
    if (!gather(&scratch, r, &b) || b.atoms.count == 0)
        return !scratch.failed && b.order;
    for (int i = 0; i < b.mean.count; i++)
        b.in_core[i] = 1;
    average(&b);
    for (int round = 0; r->superposed; round++) {
        if (!superpose(&b))
            return false;
        if (round == CORE_ROUNDS || !update_core(&b))
            break;
    }
    record(r, &b);
    return !r->superposed || r->shard.count > 0 || follow(r, &b);
}

/* Each atom is paired with the nearest of its element, which allows for any symmetry. */
static double one_way(const dgf_atom *a, const dgf_atom *b, int count)
{
    double sum = 0, heavy = 0;
    for (int i = 0; i < count; i++) {
        double least = INFINITY;
        for (int j = 0; j < count && !dgf_is_hydrogen(&a[i]); j++)
            if (dgf_equal(a[i].element, b[j].element))
                least = DGF_MIN(least, dgf_gap(a[i].position, b[j].position));
        sum += isfinite(least) ? least * least : 0;
        heavy += isfinite(least);
    }
    return sqrt(sum / DGF_MAX(heavy, 1));
}

bool dgf_poses_differ(const dgf_atom *a, const dgf_atom *b, int count)
{
    const double least_rmsd = 0.75;
    return one_way(a, b, count) > least_rmsd || one_way(b, a, count) > least_rmsd;
}
