/* The wwPDB's chemical components and CCP4's monomers. */
#include "io/ligands/ligand.h"

typedef struct {
    dgf_arena *arena;
    dgf_tables tables;
    const char *path, *block;
    dgf_template *template;
    dgf_problem *geometry;
    dgf_error *error;
} reader;

static int site_at(const reader *r, const dgf_table *t, int row, const char *tag, int side)
{
    char name[8];
    return DGF_SET_NAME(name, dgf_value(t, row, tag, side))
               ? dgf_find_site(r->template, dgf_capitalise(name))
               : -1;
}

static bool read_position(const dgf_table *t, int row, int kind, dgf_vec3 *p)
{
    static const char *const tags[][3] = {
        {"pdbx_model_Cartn_x_ideal", "pdbx_model_Cartn_y_ideal", "pdbx_model_Cartn_z_ideal"},
        {"model_Cartn_x", "model_Cartn_y", "model_Cartn_z"},
        {"x", "y", "z"}};
    return dgf_parse_number(dgf_value(t, row, tags[kind][0], 0), &p->x) &&
           dgf_parse_number(dgf_value(t, row, tags[kind][1], 0), &p->y) &&
           dgf_parse_number(dgf_value(t, row, tags[kind][2], 0), &p->z);
}

/* The first kind of coordinates that every atom has; without any, all lie at the origin. */
static bool read_atoms(reader *r, const dgf_table *t)
{
    enum { KINDS = 3 };
    int kind = 0;
    dgf_vec3 p = {0};
    for (int row = 0; row < t->row_count && kind < KINDS;)
        if (read_position(t, row, kind, &p)) {
            row++;
        } else {
            kind++;
            row = 0;
        }
    for (int row = 0; row < t->row_count; row++) {
        int charge = 0;
        if (kind == KINDS || !read_position(t, row, kind, &p))
            p = (dgf_vec3){0};
        if ((site_at(r, t, row, "atom_id", 0) >= 0 &&
             !dgf_fail(r->error, "two atoms have this name")) ||
            !dgf_add_site(r->arena, r->template, dgf_value(t, row, "atom_id", 0),
                          dgf_value(t, row, "type_symbol", 0), p, r->error))
            return dgf_error_locate(r->error, r->path, t->lines[row]);
        dgf_parse_int(dgf_value(t, row, "charge", 0), &charge);
        r->template->sites.items[row].charge = (signed char)dgf_clamp(charge, -15, 15);
    }
    return true;
}

static void hold(reader *r, int i, int j, double length, float weight)
{
    if (i != j)
        DGF_PUSH(&r->geometry->arena, r->geometry->distances,
                 (dgf_distance){i, j, length, length, weight, 0});
}

static bool read_bonds(reader *r, const dgf_table *t)
{
    for (int row = 0; t && row < t->row_count; row++) {
        char type[5];
        double length = 0;
        const char *order = dgf_value(t, row, "value_order", 0);
        DGF_SET_NAME(type, order[0] ? order : dgf_value(t, row, "type", 0));
        int i = site_at(r, t, row, "atom_id", 1), j = site_at(r, t, row, "atom_id", 2);
        if (!dgf_add_bond(r->arena, r->template, i, j,
                          1 + dgf_word_index(type, "sing doub trip arom"), r->error))
            return dgf_error_locate(r->error, r->path, t->lines[row]);
        if (dgf_parse_number(dgf_value(t, row, "value_dist", 0), &length) && length > 0.5 &&
            length < 4)
            hold(r, i, j, length, 1);
    }
    return true;
}

static double length_between(const reader *r, int i, int j)
{
    DGF_EACH (d, r->geometry->distances)
        if ((d->i == i && d->j == j) || (d->i == j && d->j == i))
            return d->lower;
    return NAN;
}

static bool find_sites(const reader *r, const dgf_table *t, int row, int *at, int count)
{
    for (int k = 0; k < count; k++)
        if ((at[k] = site_at(r, t, row, "atom_id", k + 1)) < 0)
            return false;
    return true;
}

static void read_angle(reader *r, const dgf_table *t, int row)
{
    int at[3];
    double angle = 0;
    if (!find_sites(r, t, row, at, 3) ||
        !dgf_parse_number(dgf_value(t, row, "value_angle", 0), &angle))
        return;
    double a = length_between(r, at[0], at[1]), b = length_between(r, at[1], at[2]);
    if (isfinite(a + b))
        hold(r, at[0], at[2], sqrt(DGF_MAX(0, a * a + b * b - 2 * a * b * cos(angle * DGF_DEGREE))),
             0.6F);
}

/* The size of the volume follows from the six distances, by the Gram determinant. */
static void read_hand(reader *r, const dgf_table *t, int row)
{
    const char *sign = dgf_value(t, row, "volume_sign", 0);
    dgf_volume v = {{site_at(r, t, row, "atom_id_centre", 0)}, 0, 0.1F};
    dgf_vec3 gram[3];
    if (v.point[0] < 0 || !find_sites(r, t, row, v.point + 1, 3) ||
        !(dgf_starts_with(sign, "posi") || dgf_starts_with(sign, "nega")))
        return;
    for (int i = 0; i < 3; i++) {
        double dots[3];
        for (int j = 0; j < 3; j++)
            dots[j] =
                (dgf_square(length_between(r, v.point[0], v.point[i + 1])) +
                 dgf_square(length_between(r, v.point[0], v.point[j + 1])) -
                 (i == j ? 0 : dgf_square(length_between(r, v.point[i + 1], v.point[j + 1])))) /
                2;
        gram[i] = (dgf_vec3){dots[0], dots[1], dots[2]};
    }
    v.target = (float)sqrt(dgf_triple((dgf_vec3){0}, gram[0], gram[1], gram[2])) *
               (dgf_starts_with(sign, "posi") ? 1.0F : -1.0F);
    if (isfinite(v.target))
        DGF_PUSH(&r->geometry->arena, r->geometry->terms->volumes, v);
}

/* A torsion that cannot turn is flat, one way or the other. The others only suggest a conformation.
 */
static void read_torsion(reader *r, const dgf_table *t, int row)
{
    bool constant = dgf_starts_with(dgf_value(t, row, "id", 0), "const");
    dgf_torsion torsion = {.weight = constant ? 0.3F : 0.002F, .folds = 1, .origin = DGF_COVALENT};
    double angle = 0;
    if (!find_sites(r, t, row, torsion.point, 4) ||
        !dgf_parse_number(dgf_value(t, row, "value_angle", 0), &angle) || fabs(angle) > 720)
        return;
    torsion.centre = (float)((constant ? 180 * round(angle / 180) : angle) * DGF_DEGREE);
    DGF_PUSH(&r->geometry->arena, r->geometry->terms->torsions, torsion);
}

/* Any four of a plane's atoms that follow each other in the list enclose no volume. */
static void read_plane(reader *r, const dgf_table *t, int row)
{
    dgf_volume v = {.weight = 0.05F};
    for (int k = 0; k < 4; k++)
        if (row < 3 ||
            !dgf_equal(dgf_value(t, row, "plane_id", 0), dgf_value(t, row - k, "plane_id", 0)) ||
            (v.point[k] = site_at(r, t, row - k, "atom_id", 0)) < 0)
            return;
    DGF_PUSH(&r->geometry->arena, r->geometry->terms->volumes, v);
}

static void read_geometry(reader *r)
{
    static const struct {
        const char *category;
        void (*read)(reader *, const dgf_table *, int);
    } kinds[] = {{"_chem_comp_angle", read_angle},
                 {"_chem_comp_chir", read_hand},
                 {"_chem_comp_tor", read_torsion},
                 {"_chem_comp_plane_atom", read_plane}};
    for (int k = 0; k < DGF_COUNT(kinds); k++) {
        const dgf_table *t = dgf_find_table(&r->tables, kinds[k].category, r->block);
        for (int row = 0; t && row < DGF_MIN(t->row_count, 16 * DGF_MOST_SITES); row++)
            kinds[k].read(r, t, row);
    }
}

bool dgf_monomer_parse(dgf_arena *arena, dgf_text *text, dgf_template **template,
                       dgf_problem **geometry, dgf_error *error)
{
    DGF_SCRATCH(scratch);
    reader r = {
        arena, {0}, text->path, NULL, DGF_NEW(arena, dgf_template, 1), dgf_problem_in(arena, 0),
        error};
    if (arena->failed || !(r.geometry->terms = DGF_NEW(arena, dgf_terms, 1)))
        return dgf_fail_memory(error);
    if (!dgf_star_parse(&scratch, text, &r.tables, error))
        return false;
    const dgf_table *atoms = dgf_find_table(&r.tables, "_chem_comp_atom", NULL);
    if (!atoms)
        return dgf_fail_at(error, text->path, 0,
                           "no _chem_comp_atom table: this is no component or monomer");
    r.block = atoms->frame;
    DGF_SET_NAME(r.template->name,
                 dgf_value(atoms, 0, "comp_id", 0)[0] ? dgf_value(atoms, 0, "comp_id", 0) : "LIG");
    dgf_capitalise(r.template->name);
    if (!read_atoms(&r, atoms) ||
        !read_bonds(&r, dgf_find_table(&r.tables, "_chem_comp_bond", r.block)))
        return false;
    read_geometry(&r);
    r.geometry->point_count = (int)r.template->sites.count;
    *template = r.template;
    *geometry = r.geometry->distances.count > r.template->bonds.count ? r.geometry : NULL;
    return dgf_had_memory(!r.geometry->arena.failed, error);
}
