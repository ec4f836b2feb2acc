/* Clashes, hands, peptide bonds, bond lengths and Ramachandran regions, of the atoms that move. */
#include "protocol/modelling/assess.h"

#include "base/words.h"
#include "chem/preferences.h"
#include "problem/cells.h"

#define OVERLAP 0.4
#define TWIST (30 * DGF_DEGREE)

static bool shown(const dgf_assessor *a, int atom)
{
    return a->scene->placed[atom] && a->index[atom] >= 0;
}

/* Whether all the atoms are in the result, and one at least moves. */
static bool counts(const dgf_assessor *a, const int *atoms, int count)
{
    bool moves = false;
    for (int k = 0; k < count; k++) {
        if (!shown(a, atoms[k]))
            return false;
        moves |= dgf_scene_moves(a->scene, atoms[k]);
    }
    return moves;
}

typedef struct {
    float radius;
    bool polar, donated, sulfur;
} ball;

static bool is_polar(const dgf_atom *atom)
{
    return !atom->element[1] && (atom->element[0] == 'N' || atom->element[0] == 'O');
}

static ball ball_of(const dgf_molecule *m, int atom)
{
    static const float radii[] = {0.7F, 1.0F, 1.0F, 1.7F, 1.55F, 1.4F, 1.8F, 1.8F};
    const dgf_atom *own = &m->atoms.items[atom];
    ball b = {radii[1 + dgf_word_index(own->element, "H D C N O S P")], is_polar(own), false,
              dgf_equal(own->name, "SG") && dgf_degree(&m->graph, atom) == 1};
    DGF_EACH_LINK (link, &m->graph, atom)
        b.donated |= dgf_is_hydrogen(own) && is_polar(&m->atoms.items[link->other]);
    return b;
}

/* Hydrogen bonds let atoms come closer. */
static double contact_of(ball a, ball b)
{
    return a.polar && b.polar                                 ? 2.8
           : (a.donated && b.polar) || (a.polar && b.donated) ? 1.8
           : a.sulfur && b.sulfur                             ? 2.0
                                                              : a.radius + b.radius;
}

static bool count_clashes(const dgf_assessor *a, dgf_score *score)
{
    DGF_SCRATCH(scratch);
    const dgf_scene *s = a->scene;
    int total = dgf_scene_size(s), count = 0, bonded[DGF_MOST_NEAR];
    int *seen = DGF_NEW(&scratch, int, total), *atom_of = DGF_NEW(&scratch, int, total);
    ball *balls = DGF_NEW(&scratch, ball, total);
    dgf_vec3 *position = DGF_NEW(&scratch, dgf_vec3, total);
    for (int i = 0; !scratch.failed && i < total; i++)
        if (shown(a, i) && s->presence[i] != DGF_ABSENT) {
            balls[count] = ball_of(&s->molecule, i);
            position[count] = s->position[i];
            atom_of[count++] = i;
        }
    dgf_cells cells = dgf_cells_new(&scratch, position, count, 3.6 - OVERLAP);
    dgf_ints near = {0};
    for (int k = 0; k < count && !scratch.failed; k++) {
        int i = atom_of[k];
        if (!dgf_scene_moves(s, i) || !dgf_cells_near(&cells, position[k], &scratch, &near))
            continue;
        dgf_within_three_bonds(&s->molecule, i, seen, bonded);
        DGF_EACH (other, near)
            score->clashes += seen[atom_of[*other]] != i + 1 &&
                              (*other > k || !dgf_scene_moves(s, atom_of[*other])) &&
                              dgf_gap(position[k], position[*other]) <
                                  contact_of(balls[k], balls[*other]) - OVERLAP;
    }
    return !scratch.failed;
}

/* Two like atoms that end there, as in valine or a phosphate, differ only in their names. */
static bool is_stereocentre(const dgf_molecule *m, int centre)
{
    int heavy = 0;
    const char *end = "";
    DGF_EACH_LINK (link, &m->graph, centre) {
        const dgf_atom *atom = &m->atoms.items[link->other];
        int onward = 0;
        if (dgf_is_hydrogen(atom))
            continue;
        DGF_EACH_LINK (next, &m->graph, link->other)
            onward += !dgf_is_hydrogen(&m->atoms.items[next->other]);
        if (onward == 1 && dgf_equal(end, atom->element))
            return false;
        end = onward == 1 ? atom->element : end;
        heavy++;
    }
    return heavy >= 3;
}

static void check_hands(const dgf_assessor *a, dgf_score *score)
{
    const dgf_scene *s = a->scene;
    const dgf_vec3 *p = s->position;
    for (int i = 0; i < dgf_scene_size(s); i++) {
        int at[4];
        double ideal = 0;
        if (s->presence[i] != DGF_ABSENT && dgf_degree(&s->molecule.graph, i) >= 3 &&
            is_stereocentre(&s->molecule, i) && dgf_ideal_volume(&s->molecule, i, at, &ideal) &&
            counts(a, at, 4))
            score->wrong_hands += ideal * dgf_triple(p[at[0]], p[at[1]], p[at[2]], p[at[3]]) < 0;
    }
}

static void check_bonds(const dgf_assessor *a, dgf_score *score)
{
    const dgf_molecule *m = &a->scene->molecule;
    double squares = 0, count = 0;
    DGF_EACH (bond, m->bonds) {
        if (!counts(a, (int[]){bond->i, bond->j}, 2) || dgf_is_hydrogen(&m->atoms.items[bond->i]) ||
            dgf_is_hydrogen(&m->atoms.items[bond->j]))
            continue;
        double error = fabs(dgf_gap(a->scene->position[bond->i], a->scene->position[bond->j]) -
                            dgf_ideal_length(m, bond->i, bond->j));
        score->max_bond_error = DGF_MAX(score->max_bond_error, error);
        squares += error * error;
        count++;
    }
    score->bond_rms = sqrt(squares / DGF_MAX(count, 1));
}

static double angle_of(const dgf_assessor *a, int unit, const char *name)
{
    const dgf_vec3 *p = a->scene->position;
    int at[4];
    return dgf_unit_torsion(&a->scene->molecule, unit, name, at) && counts(a, at, 4)
               ? dgf_torsion_angle(p[at[0]], p[at[1]], p[at[2]], p[at[3]])
               : NAN;
}

static void check_backbone(dgf_assessor *a, int unit, dgf_score *score)
{
    const dgf_molecule *m = &a->scene->molecule;
    dgf_residue_score *residue = &a->residues[unit];
    double omega = fabs(angle_of(a, unit, "OMEGA")), phi = angle_of(a, unit, "PHI"),
           psi = angle_of(a, unit, "PSI");
    const char *map = isnan(phi + psi) ? NULL : dgf_backbone_map(m, unit);
    score->twisted_peptides += omega > TWIST && omega < M_PI - TWIST;
    a->cis[unit] += omega < M_PI / 2 && !m->units.items[unit].residue->cis;
    if (!map)
        return;
    int *regions[] = {&score->favoured, &score->allowed, &score->outliers};
    ++*regions[dgf_backbone_region(map, phi, psi)];
    if (a->models_seen == 0) {
        residue->phi = DGF_NEW(&a->result->arena, double, a->model_count);
        residue->psi = DGF_NEW(&a->result->arena, double, a->model_count);
    }
    if (residue->phi && residue->psi) {
        ((double *)residue->phi)[a->models_seen] = phi / DGF_DEGREE;
        ((double *)residue->psi)[a->models_seen] = psi / DGF_DEGREE;
    }
}

bool dgf_assess_geometry(dgf_assessor *a, dgf_score *score)
{
    const dgf_molecule *m = &a->scene->molecule;
    check_hands(a, score);
    check_bonds(a, score);
    DGF_EACH (unit, m->units)
        if (unit->before >= 0 && a->scene->presence[unit->first] != DGF_ABSENT)
            check_backbone(a, (int)(unit - m->units.items), score);
    return count_clashes(a, score);
}
