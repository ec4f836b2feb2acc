/* Simulated NMR restraints. */
#include "base/job.h"
#include "base/random.h"
#include "base/words.h"
#include "chem/kinds.h"
#include "chem/selection.h"
#include "problem/cells.h"
#include "protocol/modelling/scene.h"

#include <stdio.h>

DGF_DEFINE_DEFAULTS(dgf_noe, .select = "polymer", .radius = 5, .keep = 1)

#define HALF_WIDTH 20.0
#define HYDROGEN_BOND 2.2

/* Protons that give one signal. */
typedef struct {
    int atoms[3], count, node;
} signal;

typedef struct {
    dgf_restraints *restraints;
    dgf_scene scene;
    DGF_ARRAY(signal) signals;
} simulator;

static int node_of(simulator *s, int atom, const char *name)
{
    const dgf_residue *r = s->scene.molecule.units.items[s->scene.molecule.unit_of[atom]].residue;
    dgf_node node = dgf_atom_node(r->chain, r->number, r->name,
                                  name ? name : s->scene.molecule.atoms.items[atom].name);
    node.insertion = r->insertion;
    return dgf_add_node(s->restraints, node);
}

static void add(simulator *s, dgf_row row, bool dihedral)
{
    dgf_add_restraint(s->restraints,
                      (dgf_restraint){.line = (int)s->restraints->items.count + 1,
                                      .weight = 1,
                                      .dihedral = dihedral},
                      row);
}

/* A methyl group turns, and so does the ring of Phe and Tyr. Hydroxyls and amines exchange unseen.
 */
static void add_signal(simulator *s, int atom)
{
    const dgf_molecule *m = &s->scene.molecule;
    const dgf_unit *unit = &m->units.items[m->unit_of[atom]];
    const char *name = m->atoms.items[atom].name;
    int heavy = dgf_bearer(m, atom);
    const char *element = m->atoms.items[heavy].element;
    bool ring = dgf_among(unit->template->name, "PHE TYR") && dgf_among(name, "HD1 HD2 HE1 HE2");
    bool several = ring || dgf_hydrogens_on(unit->template, m->site_of[heavy]) == 3;
    if (!dgf_equal(element, "C") && !(dgf_equal(element, "N") && dgf_is_planar(m, heavy)))
        return;
    char pattern[12];
    snprintf(pattern, sizeof pattern, "%.*s%%", (int)strlen(name) - 1, name);
    several &= element[0] == 'C' && unit->template->built_in;
    signal found = {{atom}, !several, 0};
    for (int i = unit->first; several && i < unit->end; i++)
        if (dgf_name_fits(pattern, m->atoms.items[i].name) && s->scene.placed[i] && found.count < 3)
            found.atoms[found.count++] = i;
    if (found.atoms[0] == atom && (found.node = node_of(s, atom, several ? pattern : NULL)))
        DGF_PUSH(s->scene.arena, s->signals, found);
}

static double effective_distance(const dgf_vec3 *position, const signal *a, const signal *b,
                                 double *least)
{
    double sum = 0;
    *least = INFINITY;
    for (int k = 0; k < a->count * b->count; k++) {
        double length = dgf_gap(position[a->atoms[k % a->count]], position[b->atoms[k / a->count]]);
        *least = DGF_MIN(*least, length);
        sum += pow(length + 1e-3, -6);
    }
    return pow(sum, -1.0 / 6);
}

static bool add_noes(simulator *s, const dgf_noe_options *o)
{
    dgf_arena *arena = s->scene.arena;
    dgf_random random = dgf_random_stream(o->run.seed, 0);
    int count = (int)s->signals.count, bonded[DGF_MOST_NEAR],
        *seen = DGF_NEW(arena, int, dgf_scene_size(&s->scene));
    dgf_vec3 *place = DGF_NEW(arena, dgf_vec3, count);
    for (int k = 0; place && k < count; k++)
        place[k] = s->scene.position[s->signals.items[k].atoms[0]];
    const double widest = 4.4; /* between two protons of one signal */
    dgf_cells cells = dgf_cells_new(arena, place, place ? count : 0, o->radius + 2 * widest);
    dgf_ints near = {0};
    for (int k = 0; k < count && !arena->failed && dgf_cells_near(&cells, place[k], arena, &near);
         k++) {
        const signal *a = &s->signals.items[k];
        dgf_within_three_bonds(&s->scene.molecule, a->atoms[0], seen, bonded);
        dgf_sort_ints(near.items, near.count);
        DGF_EACH (other, near) {
            const signal *b = &s->signals.items[*other];
            double least = 0,
                   length = *other > k ? effective_distance(s->scene.position, a, b, &least) : 0;
            if (*other > k && least <= o->radius && seen[b->atoms[0]] != a->atoms[0] + 1 &&
                dgf_random_uniform(&random, 0, 1) < o->keep)
                add(s, (dgf_row){{a->node, b->node}, 0, ceil(11 * DGF_MAX(length, 2) + 1) / 10},
                    false);
        }
    }
    return !arena->failed;
}

/* Those of the backbone and of base pairs, which slow exchange would reveal. */
static bool add_hydrogen_bonds(simulator *s)
{
    const dgf_scene *scene = &s->scene;
    const dgf_molecule *m = &scene->molecule;
    dgf_cells cells =
        dgf_cells_new(scene->arena, scene->position, dgf_scene_size(scene), HYDROGEN_BOND);
    dgf_ints near = {0};
    for (int i = 0; i < dgf_scene_size(scene) && !scene->arena->failed; i++) {
        bool amide = dgf_equal(m->atoms.items[i].name, "H");
        if (!scene->placed[i] || dgf_kind_of(m, i) != DGF_DONATED_HYDROGEN ||
            !dgf_cells_near(&cells, scene->position[i], scene->arena, &near) ||
            !(amide || dgf_unit_atom(m, m->unit_of[i], "C1'") >= 0) ||
            m->atoms.items[i].name[1] == 'O')
            continue;
        dgf_sort_ints(near.items, near.count);
        DGF_EACH (j, near)
            if (scene->placed[*j] && m->unit_of[*j] != m->unit_of[i] &&
                dgf_kind_of(m, *j) == DGF_ACCEPTOR &&
                dgf_among(m->atoms.items[*j].name, amide ? "O" : "N1 N3 O2 O4 O6"))
                add(s,
                    (dgf_row){{node_of(s, i, NULL), node_of(s, *j, NULL)}, 0, HYDROGEN_BOND + 0.1},
                    false);
    }
    return !scene->arena->failed;
}

static void add_dihedrals(simulator *s, int unit)
{
    static const char *const angles[] = {"PHI",   "PSI",     "ALPHA", "BETA", "GAMMA",
                                         "DELTA", "EPSILON", "ZETA",  "CHI"};
    const dgf_vec3 *p = s->scene.position;
    const bool *placed = s->scene.placed;
    for (int k = 0, at[4]; k < DGF_COUNT(angles); k++)
        if (dgf_unit_torsion(&s->scene.molecule, unit, angles[k], at) && placed[at[0]] &&
            placed[at[1]] && placed[at[2]] && placed[at[3]]) {
            double angle =
                round(dgf_torsion_angle(p[at[0]], p[at[1]], p[at[2]], p[at[3]]) / DGF_DEGREE);
            dgf_row row = {.lower = angle - HALF_WIDTH, .upper = angle + HALF_WIDTH};
            for (int side = 0; side < 4; side++)
                row.side[side] = node_of(s, at[side], NULL);
            add(s, row, true);
        }
}

static bool set_up(simulator *s, const dgf_structure *structure, const dgf_noe_options *o,
                   dgf_error *error)
{
    dgf_scene *scene = &s->scene;
    dgf_restraints *r = s->restraints;
    if (!(o->radius > 0 && o->radius <= 20 && o->keep >= 0 && o->keep <= 1))
        return dgf_fail(error,
                        "the radius must be above 0 and at most 20, and the share to keep 0 to 1");
    r->library = dgf_library_with_monomers(
        &r->arena, o->monomers ? dgf_arena_string(&r->arena, o->monomers) : NULL);
    r->sequence.path =
        dgf_arena_string(&r->arena, structure->source ? structure->source : "structure");
    scene->library = dgf_library_with_monomers(scene->arena, o->monomers);
    if (!dgf_selected_atoms(scene->arena, structure, 0, o->select ? o->select : "polymer",
                            &scene->given, error) ||
        !dgf_sequence_of_model(&r->arena, &scene->given, (dgf_sequence_rules){true, &r->library},
                               &r->sequence, error))
        return false;
    DGF_EACH (residue, r->sequence.residues)
        residue->own = NULL; /* a NEF file could not describe it */
    scene->sequence = r->sequence;
    dgf_begin_list(r, (dgf_list){"simulated", DGF_NEF_NAMES});
    return dgf_scene_build(scene, false);
}

dgf_restraints *dgf_make_noe(const dgf_structure *structure, const dgf_noe_options *given,
                             dgf_error *error)
{
    DGF_SCRATCH(scratch);
    dgf_noe_options options = dgf_noe_options_of(given);
    dgf_restraints *r = dgf_restraints_new();
    simulator s = {r, dgf_scene_new(&scratch, NULL, r ? &r->notes : NULL, error), {0}};
    bool ok = dgf_had_memory(r != NULL, error) && set_up(&s, structure, &options, error);
    for (int i = 0; ok && i < dgf_scene_size(&s.scene); i++)
        if (s.scene.placed[i] && dgf_is_hydrogen(&s.scene.molecule.atoms.items[i]) &&
            dgf_degree(&s.scene.molecule.graph, i))
            add_signal(&s, i);
    ok = ok && dgf_had_memory(add_noes(&s, &options) && add_hydrogen_bonds(&s), error);
    for (int unit = 0; ok && unit < (int)s.scene.molecule.units.count; unit++)
        add_dihedrals(&s, unit);
    if (ok && dgf_had_memory(!r->arena.failed, error))
        return r;
    dgf_restraints_free(r);
    return NULL;
}
