/* Violations. Which twin an x or y name means is chosen anew for each model, to fit best. */
#include "protocol/modelling/assess.h"

enum { MOST_ROUNDS = 8 };

/* NaN if no pair has both its atoms. */
static double sum_length(const dgf_assessor *a, const dgf_sum *sum, int *closest)
{
    const dgf_scene *s = a->scene;
    double total = 0, largest = 0;
    for (int k = 0; k < sum->count; k++) {
        const dgf_pair *pair = &s->binding.terms.pairs.items[sum->first + k];
        int i = dgf_end_point(pair->a, a->swapped), j = dgf_end_point(pair->b, a->swapped);
        dgf_vec3 offset = dgf_sub(s->position[i], s->position[j]);
        double squared = dgf_dot(offset, offset) + 1e-12;
        double term = s->placed[i] && s->placed[j] ? 1 / (squared * squared * squared) : 0;
        if (closest && term > largest) {
            closest[0] = i;
            closest[1] = j;
        }
        largest = DGF_MAX(largest, term);
        total += term;
    }
    return total > 0 ? 1 / sqrt(cbrt(total)) : NAN;
}

static double overshoot(const dgf_assessor *a, const dgf_sum *sum)
{
    double excess = sum_length(a, sum, NULL) - sum->upper;
    return excess > 0 ? dgf_sum_loss(excess, 0) : 0;
}

static double group_cost(const dgf_assessor *a, int group)
{
    const dgf_terms *terms = &a->scene->binding.terms;
    double cost = 0;
    DGF_EACH_LINK (link, &a->sums_of_group, group)
        cost += overshoot(a, &terms->sums.items[link->other - terms->group_count - 1]);
    return cost;
}

/* Returns the change in cost. */
static double swap(dgf_assessor *a, int group)
{
    double before = group_cost(a, group);
    a->swapped[group] ^= true;
    return group_cost(a, group) - before;
}

/* Swaps the group if that helps, alone or with one that shares a violated restraint. */
static bool improve(dgf_assessor *a, int group)
{
    const dgf_terms *terms = &a->scene->binding.terms;
    if (group_cost(a, group) == 0)
        return false;
    double change = swap(a, group);
    if (change < -1e-9)
        return true;
    DGF_EACH_LINK (link, &a->sums_of_group, group) {
        if (overshoot(a, &terms->sums.items[link->other - terms->group_count - 1]) == 0)
            continue;
        DGF_EACH_LINK (partner, &a->sums_of_group, link->other) {
            if (partner->other == group)
                continue;
            if (change + swap(a, partner->other) < -1e-9)
                return true;
            a->swapped[partner->other] ^= true;
        }
    }
    a->swapped[group] ^= true;
    return false;
}

static void assign_twins(dgf_assessor *a)
{
    bool changed = true;
    for (int round = 0; changed && round < MOST_ROUNDS; round++) {
        changed = false;
        for (int group = 1; group <= a->scene->binding.terms.group_count; group++)
            changed |= improve(a, group);
    }
}

static void tally(dgf_assessor *a, int restraint, double excess, double limit, const int *atoms)
{
    dgf_violation *v = &a->tally[restraint];
    a->excess[restraint] = excess;
    v->mean += excess / a->model_count;
    v->models += excess > limit * a->threshold / DGF_DISTANCE_LIMIT;
    if (excess > v->max || a->models_seen == 0) {
        v->max = excess;
        v->first_atom = atoms[0];
        v->second_atom = atoms[1];
    }
    const int *unit_of = a->scene->molecule.unit_of;
    for (int k = 0; excess > limit && k < 1 + (unit_of[atoms[0]] != unit_of[atoms[1]]); k++)
        a->residues[unit_of[atoms[k]]].violations += 1.0 / a->model_count;
}

static void score_distances(dgf_assessor *a, dgf_member *member)
{
    const dgf_binding *b = &a->scene->binding;
    dgf_score *score = &member->score;
    double squares = 0;
    for (size_t k = 0; k < b->terms.sums.count; k++) {
        const dgf_sum *sum = &b->terms.sums.items[k];
        int atoms[2] = {0};
        double length = sum_length(a, sum, atoms);
        if (isnan(length))
            continue;
        double excess = fabs(length - dgf_clamp(length, sum->lower, sum->upper));
        tally(a, b->sum_source.items[k], excess, DGF_DISTANCE_LIMIT, atoms);
        member->distance_count++;
        squares += excess * excess;
        score->energy += DGF_SUM_WEIGHT / DGF_KT * sum->weight * dgf_sum_loss(excess, 0);
        score->max_violation = DGF_MAX(score->max_violation, excess);
        score->violations += excess > DGF_DISTANCE_LIMIT;
        score->upper_violations += length - sum->upper > DGF_DISTANCE_LIMIT;
    }
    score->rms_violation = sqrt(squares / DGF_MAX(member->distance_count, 1));
}

static double torsion_excess(const dgf_scene *s, const dgf_torsion *t)
{
    const int *p = t->point;
    if (!s->placed[p[0]] || !s->placed[p[1]] || !s->placed[p[2]] || !s->placed[p[3]])
        return INFINITY;
    return dgf_torsion_excess(t, dgf_torsion_angle(s->position[p[0]], s->position[p[1]],
                                                   s->position[p[2]], s->position[p[3]]));
}

static int score_dihedrals(dgf_assessor *a, dgf_score *score)
{
    const dgf_binding *b = &a->scene->binding;
    const dgf_torsion *torsions = b->terms.torsions.items;
    int scored = 0;
    for (size_t first = 0, end = 0; first < b->terms.torsions.count; first = end) {
        double least = torsion_excess(a->scene, &torsions[end++]);
        for (; end < b->terms.torsions.count && torsions[end].alternative; end++)
            least = fmin(least, torsion_excess(a->scene, &torsions[end]));
        if (!isfinite(least))
            continue;
        scored++;
        tally(a, b->torsion_source.items[first], least / DGF_DEGREE, DGF_ANGLE_LIMIT,
              torsions[first].point + 1);
        score->energy += DGF_DIHEDRAL_WEIGHT / DGF_KT * torsions[first].weight * least * least;
        score->max_dihedral_violation = DGF_MAX(score->max_dihedral_violation, least / DGF_DEGREE);
        score->dihedral_violations += least / DGF_DEGREE > DGF_ANGLE_LIMIT;
    }
    return scored;
}

void dgf_assess_restraints(dgf_assessor *a, dgf_member *member)
{
    const dgf_binding *b = &a->scene->binding;
    dgf_ensemble *e = &a->result->ensemble;
    assign_twins(a);
    score_distances(a, member);
    int dihedrals = score_dihedrals(a, &member->score);
    if (a->models_seen == 0 || (a->any_is_best && member->score.violations < a->fewest)) {
        a->fewest = member->score.violations;
        for (size_t k = 0; b->restraints && k < b->restraints->items.count; k++)
            a->tally[k].best = a->excess[k];
    }
    if (member != a->result->members.items[0])
        return;
    int unplaced =
        (int)b->terms.sums.count - member->distance_count + b->dihedral_count - dihedrals;
    e->distance_count = member->distance_count;
    e->dihedral_count = dihedrals;
    e->skipped_count = b->skipped + unplaced;
    if (unplaced)
        dgf_note(&a->result->notes,
                 "warning: %d restraint%s on atoms that have no coordinates not used", unplaced,
                 dgf_plural((size_t)unplaced));
}
