#include "report/drawing.h"

#include "base/words.h"
#include "protocol/modelling/result.h"

enum { MOST_MODELS = 40 };

typedef struct {
    dgf_model model;
    const bool *moves;
    bool side_chains; /* draw the bonds of polymer atoms that move */
    bool wanted;      /* the lines that move, or the others */
    json_t *lines;
} pen;

static json_t *add_line(json_t *lines, dgf_vec3 a, dgf_vec3 b, int colour)
{
    const double ends[] = {a.x, a.y, a.z, b.x, b.y, b.z};
    for (int k = 0; k < DGF_COUNT(ends); k++)
        lines = dgf_json_push(lines, json_integer(llround(10 * dgf_clamp(ends[k], -1e9, 1e9))));
    return dgf_json_push(lines, json_integer(colour));
}

static int colour_of(const dgf_atom *atom)
{
    static const int numbers[] = {6, 7, 8, 16};
    return -numbers[1 + dgf_word_index(atom->element, "N O S")];
}

static void draw_bonds(pen *p, dgf_span residue)
{
    const dgf_atom *atoms = p->model.items;
    bool polymer = atoms[residue.first].role == DGF_POLYMER;
    for (int i = residue.first; (!polymer || (p->side_chains && p->wanted)) &&
                                i < DGF_MIN(residue.end, residue.first + DGF_MOST_SITES);
         i++)
        for (int j = residue.first; j < i; j++)
            if ((p->moves[i] || p->moves[j]) == p->wanted && !dgf_is_hydrogen(&atoms[i]) &&
                !dgf_is_hydrogen(&atoms[j]) &&
                dgf_gap(atoms[i].position, atoms[j].position) < 1.95) {
                dgf_vec3 middle = dgf_scale(dgf_add(atoms[i].position, atoms[j].position), 0.5);
                p->lines =
                    add_line(add_line(p->lines, atoms[i].position, middle, colour_of(&atoms[i])),
                             middle, atoms[j].position, colour_of(&atoms[j]));
            }
}

static json_t *draw(pen p, bool wanted)
{
    const dgf_atom *atoms = p.model.items;
    int before = -1;
    p.wanted = wanted;
    p.lines = json_array();
    DGF_EACH_RESIDUE (residue, &p.model) {
        int alpha = dgf_find_atom(residue, "CA"),
            at = alpha >= 0 ? alpha : dgf_find_atom(residue, "C4'");
        at = atoms[residue.first].role == DGF_POLYMER ? at : -1;
        if (at >= 0 && before >= 0 && (p.moves[at] || p.moves[before]) == wanted &&
            dgf_equal(atoms[at].chain, atoms[before].chain) &&
            dgf_gap(atoms[at].position, atoms[before].position) < (alpha >= 0 ? 4.6 : 8))
            p.lines = add_line(p.lines, atoms[before].position, atoms[at].position,
                               (int)(999.0 * at / (double)p.model.count));
        before = at;
        draw_bonds(&p, residue);
    }
    return p.lines;
}

static json_t *draw_violations(const dgf_ensemble *e, const dgf_model *model)
{
    json_t *lines = json_array();
    for (int k = 0; k < e->violation_count; k++) {
        const dgf_violation *v = e->violations[k];
        if (v->ligand == e->models[0]->ligand)
            lines = add_line(lines, model->items[v->first_atom].position,
                             model->items[v->second_atom].position, k);
    }
    return lines;
}

json_t *dgf_drawing_json(const dgf_ensemble *e)
{
    const dgf_result *r = (const dgf_result *)e;
    json_t *models = json_array(), *fixed = NULL, *violations = NULL;
    for (int k = 0; k < DGF_MIN(e->model_count, MOST_MODELS); k++) {
        DGF_SCRATCH(scratch);
        dgf_model model = dgf_member_model(&scratch, r, r->members.items[k]);
        bool *moves = DGF_NEW(&scratch, bool, model.count);
        for (size_t i = r->shared.count; !scratch.failed && i < model.count; i++)
            moves[i] = true;
        for (size_t i = 0; !scratch.failed && i < r->moving.count; i++)
            moves[r->moving.items[i]] = true;
        pen p = {.model = model, .moves = moves, .side_chains = dgf_among(e->job, "rebuild dock")};
        models = dgf_json_push(models, scratch.failed ? NULL : draw(p, true));
        if (k == 0 && !scratch.failed) {
            fixed = draw(p, false);
            violations = draw_violations(e, &model);
        }
    }
    return json_pack("{so so so}", "fixed", fixed, "models", models, "violations", violations);
}
