/* Ensembles on the terminal. */
#include "modelling.h"

#include <string.h>

enum { MODELS_SHOWN = 5, ROWS_SHOWN = 10 };

static void show_models(call *c, const dgf_ensemble *e, int most)
{
    say(c, "model    energy  >0.5 A   worst%s",
        e->assessed ? "  >10 deg  clashes  hands  favoured   rmsd" : "");
    for (int k = 0; k < e->model_count && k < most; k++) {
        const dgf_score *s = e->models[k];
        int residues = s->favoured + s->allowed + s->outliers;
        char geometry[80] = "", favoured[16] = "-";
        if (residues > 0)
            snprintf(favoured, sizeof favoured, "%.0f%%", 100.0 * s->favoured / residues);
        if (e->assessed)
            snprintf(geometry, sizeof geometry, " %8d %8d %6d %9s %6.2f", s->dihedral_violations,
                     s->clashes, s->wrong_hands, favoured, s->rmsd);
        say(c, "%5d %9.1f %7d %7.2f%s", k + 1, s->energy, s->violations, s->max_violation,
            geometry);
    }
    if (e->model_count > most)
        say(c, "  and %d more", e->model_count - most);
}

static void show_violations(call *c, const dgf_ensemble *e)
{
    int shown[2] = {0};
    if (e->violation_count > 0)
        say(c, "\n  worst    mean  models  restraint (%d violated)", e->violation_count);
    for (int k = 0; k < e->violation_count; k++) {
        const dgf_violation *v = e->violations[k];
        if (shown[v->dihedral]++ < ROWS_SHOWN)
            say(c, "%7.2f %7.2f %7d  %s:%d: %s", v->max, v->mean, v->models, v->file, v->line,
                v->atoms);
    }
}

static void show_residues(call *c, const dgf_ensemble *e)
{
    int last = -1;
    for (int shown = 0; shown < ROWS_SHOWN; shown++) {
        int next = -1;
        for (int k = 0; k < e->residue_count; k++) {
            double own = e->residues[k]->violations,
                   above = last < 0 ? 1e9 : e->residues[last]->violations;
            if ((own < above || (own == above && k > last)) &&
                own > (next < 0 ? 0 : e->residues[next]->violations))
                next = k;
        }
        if (next < 0)
            return;
        const dgf_residue_score *r = e->residues[last = next];
        if (shown == 0)
            say(c, "\nviolations a model  restraints  residue");
        say(c, "%18.2f %11d  %s %d%.1s %s", r->violations, r->restraints, r->chain, r->number,
            &r->insertion, r->name);
    }
}

static void show_ligands(call *c, const dgf_ensemble *e)
{
    say(c, "ligand  poses    energy   worst  name");
    for (int k = 0, first = 0, end = 0; k < e->ligand_count; k++, first = end) {
        while (end < e->model_count && e->models[end]->ligand == k)
            end++;
        if (end > first)
            say(c, "%6d %6d %9.1f %7.2f  %s", k + 1, end - first, e->models[first]->energy,
                e->models[first]->max_violation, e->ligands[k]->name);
        else
            say(c, "%6d %6d %9s %7s  %s", k + 1, 0, "-", "-", e->ligands[k]->name);
    }
}

void show_ensemble(call *c, const dgf_ensemble *e)
{
    bool check = strcmp(e->job, "check") == 0;
    char precision[48] = "";
    if (e->ligand_count > 1)
        show_ligands(c, e);
    else
        show_models(c, e, check ? 100 : MODELS_SHOWN);
    if (check) {
        show_violations(c, e);
        show_residues(c, e);
    }
    if (e->model_count > 1 && e->ligand_count <= 1)
        snprintf(precision, sizeof precision, ", precision %.2f A", e->precision);
    say(c, "%s: %d model%s of %d atoms, %d distance and %d dihedral restraints%s, %.2f s",
        dgf_status_name(e->status), e->model_count, e->model_count == 1 ? "" : "s", e->atom_count,
        e->distance_count, e->dihedral_count, precision, now() - c->started);
}
