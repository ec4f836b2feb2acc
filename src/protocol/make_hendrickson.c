/* Instances like Hendrickson's, as Fang and O'Leary describe them in their section 6.2. */
#include "protocol/make_steps.h"

#include "chem/selection.h"
#include "linalg/fit.h"
#include "problem/cells.h"
#include "problem/graph.h"

DGF_DEFINE_DEFAULTS(dgf_hendrickson, .select = "polymer")

#define CONTACT 3.5
#define LONGEST_PEPTIDE_BOND 2.0

/* Neighbours that stray less from a plane leave a point a mirror image, or nearly so. */
#define LEAST_THICKNESS 0.1

typedef struct {
    int i, j;
} pair;

typedef struct {
    dgf_arena *arena;
    dgf_model atoms;
    const dgf_vec3 *place;
    DGF_ARRAY(pair) pairs;
    dgf_graph graph;
    bool *removed;
    int *mark, stamp;
    size_t contacts;
} network;

static bool keep_first_residues(dgf_model *atoms, int64_t wanted, const char *source,
                                dgf_error *error)
{
    int found = 0;
    DGF_EACH_RESIDUE (residue, atoms)
        if (++found == wanted) {
            atoms->count = (size_t)residue.end;
            return true;
        }
    return wanted == 0 || dgf_fail_at(error, source, 0, "%lld residues asked for, of %d selected",
                                      (long long)wanted, found);
}

/* CA, C and O of one residue with N, H and CA of the next, if a bond joins them. */
static void join_peptide_unit(network *n, dgf_span before, dgf_span after)
{
    static const char *const first[] = {"C", "CA", "O"};
    static const char *const second[] = {"N", "CA", "H", "D", "HN", "DN"};
    int carbon = dgf_find_atom(before, "C"), nitrogen = dgf_find_atom(after, "N");
    if (carbon < 0 || nitrogen < 0 ||
        dgf_gap(n->place[carbon], n->place[nitrogen]) > LONGEST_PEPTIDE_BOND)
        return;
    for (int a = 0; a < DGF_COUNT(first); a++)
        for (int b = 0; b < DGF_COUNT(second); b++) {
            pair joined = {dgf_find_atom(before, first[a]), dgf_find_atom(after, second[b])};
            if (joined.i >= 0 && joined.j >= 0)
                DGF_PUSH(n->arena, n->pairs, joined);
        }
}

static void join_hydrogens(network *n)
{
    dgf_cells cells = dgf_cells_new(n->arena, n->place, (int)n->atoms.count, CONTACT);
    dgf_ints near = {0};
    for (int i = 0; !n->arena->failed && i < (int)n->atoms.count; i++) {
        if (!dgf_is_hydrogen(&n->atoms.items[i]) ||
            !dgf_cells_near(&cells, n->place[i], n->arena, &near))
            continue;
        DGF_EACH (j, near)
            if (*j > i && dgf_is_hydrogen(&n->atoms.items[*j]) &&
                !dgf_same_residue(&n->atoms.items[i], &n->atoms.items[*j]))
                n->contacts += DGF_PUSH(n->arena, n->pairs, (pair){i, *j});
    }
}

static bool join_all(network *n, dgf_error *error)
{
    double within = 0;
    DGF_EACH_RESIDUE (residue, &n->atoms)
        within += dgf_square(residue.end - residue.first) / 2;
    if (!dgf_check_distance_count(within, error))
        return false;
    DGF_EACH_RESIDUE (residue, &n->atoms) {
        for (int i = residue.first; i < residue.end; i++)
            for (int j = i + 1; j < residue.end; j++)
                DGF_PUSH(n->arena, n->pairs, (pair){i, j});
        join_peptide_unit(n, residue, dgf_residue_at(&n->atoms, residue.end));
    }
    join_hydrogens(n);
    n->graph = dgf_graph_of_pairs(n->arena, (int)n->atoms.count, n->pairs.items, n->pairs.count,
                                  sizeof(pair), NULL);
    return dgf_had_memory(!n->arena->failed, error);
}

/* If an atom's neighbours are all joined to each other, every solution of the rest gives them their
 * true shape; and if they span space, that leaves the atom exactly one place. */
static bool is_redundant(network *n, int atom, dgf_points around)
{
    n->stamp++;
    around.count = 0;
    DGF_EACH_LINK (link, &n->graph, atom)
        if (!n->removed[link->other]) {
            n->mark[link->other] = n->stamp;
            dgf_point_set(around, around.count++, n->place[link->other]);
        }
    DGF_EACH_LINK (link, &n->graph, atom) {
        int shared = 0;
        DGF_EACH_LINK (onward, &n->graph, link->other)
            shared += n->mark[onward->other] == n->stamp;
        if (!n->removed[link->other] && shared < around.count - 1)
            return false;
    }
    dgf_shape shape;
    n->arena->failed |= !dgf_shape_of(around, &shape);
    return shape.variance[2] > dgf_square(LEAST_THICKNESS);
}

static void reduce(network *n)
{
    int count = (int)n->atoms.count;
    dgf_points around = DGF_NEW_POINTS(n->arena, count, 3);
    for (bool changed = true; changed && !n->arena->failed;) {
        changed = false;
        for (int i = count - 1; i >= 0; i--)
            if (!n->removed[i] && is_redundant(n, i, around))
                changed = n->removed[i] = true;
    }
}

static dgf_problem *instance_of(network *n, dgf_error *error)
{
    int *index = n->mark, kept = 0;
    for (size_t i = 0; i < n->atoms.count; i++)
        if (!n->removed[i]) {
            index[i] = kept;
            n->atoms.items[kept++] = n->atoms.items[i];
        }
    n->atoms.count = (size_t)kept;
    dgf_problem *problem = dgf_instance_for(&n->atoms, error);
    bool ok = problem != NULL;
    DGF_EACH (p, n->pairs) {
        double length = dgf_gap(n->place[p->i], n->place[p->j]);
        if (ok && !n->removed[p->i] && !n->removed[p->j])
            ok = dgf_problem_add_distance(problem, index[p->i], index[p->j], length, length, 1,
                                          error);
    }
    if (ok && n->contacts == 0)
        dgf_note(&problem->notes,
                 "no hydrogens of different residues are within %g, so nothing holds the fold",
                 CONTACT);
    return dgf_keep_instance(problem, ok && dgf_had_memory(!problem->arena.failed, error));
}

dgf_problem *dgf_make_hendrickson(const dgf_structure *structure,
                                  const dgf_hendrickson_options *given, dgf_error *error)
{
    DGF_SCRATCH(scratch);
    dgf_hendrickson_options options = dgf_hendrickson_options_of(given);
    network n = {.arena = &scratch};
    if (!dgf_selected_atoms(&scratch, structure, 0, options.select, &n.atoms, error) ||
        !keep_first_residues(&n.atoms, options.residues, structure->source, error))
        return NULL;
    n.place = dgf_places_of(&scratch, &n.atoms);
    n.removed = DGF_NEW(&scratch, bool, n.atoms.count);
    n.mark = DGF_NEW(&scratch, int, n.atoms.count);
    if (!dgf_had_memory(!scratch.failed, error) || !join_all(&n, error))
        return NULL;
    if (options.reduce)
        reduce(&n);
    return dgf_had_memory(!scratch.failed, error) ? instance_of(&n, error) : NULL;
}
