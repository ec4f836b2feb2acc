#include "chem/molecule.h"

#include "base/limits.h"
#include "base/words.h"
#include "chem/roles.h"

typedef struct {
    int unit[2], site[2];
} joint;

/* While building, atom_of_site is 0 for a site that is present. */
typedef struct {
    dgf_arena *arena;
    const dgf_sequence *sequence;
    dgf_molecule *molecule;
    DGF_ARRAY(joint) joints;
} builder;

int dgf_unit_atom(const dgf_molecule *m, int unit, const char *name)
{
    int site = unit < 0 ? -1 : dgf_find_site(m->units.items[unit].template, name);
    return site < 0 ? -1 : m->units.items[unit].atom_of_site[site];
}

bool dgf_unit_torsion(const dgf_molecule *m, int unit, const char *angle, int *atoms)
{
    const dgf_unit *u = &m->units.items[unit];
    dgf_torsion_atoms names;
    if (!dgf_find_torsion(u->template->name, angle, &names))
        return false;
    for (int k = 0; k < 4; k++) {
        int owner = names.shift[k] < 0 ? u->before : names.shift[k] > 0 ? u->after : unit;
        atoms[k] = dgf_unit_atom(m, owner, names.name[k]);
        if (atoms[k] < 0)
            return false;
    }
    return true;
}

static void set_present(const dgf_unit *unit, const char *names, bool present)
{
    DGF_EACH (site, unit->template->sites)
        if (dgf_among(site->name, names))
            unit->atom_of_site[site - unit->template->sites.items] = present ? 0 : -1;
}

static bool add_unit(builder *b, const dgf_residue *residue, dgf_library *library, dgf_error *error)
{
    const dgf_template *t = residue->own ? residue->own : dgf_library_find(library, residue->name);
    if (!t && (library->arena->failed || library->failure.kind != DGF_ERROR_NONE))
        return dgf_library_failed(library, error);
    if (!t && (library->lenient || residue->optional))
        t = &dgf_no_atoms;
    if (!t)
        return dgf_fail_at(error, b->sequence->path, residue->line,
                           "residue %s %d is %s, which is not built in; give its component or "
                           "monomer CIF with --monomers",
                           residue->chain, residue->number, residue->name);
    dgf_unit unit = {residue, t, 0, 0, DGF_NEW(b->arena, int, t->sites.count), -1, -1};
    if (!unit.atom_of_site || !DGF_PUSH(b->arena, b->molecule->units, unit))
        return dgf_fail_memory(error);
    for (size_t k = 0; k < t->sites.count; k++)
        unit.atom_of_site[k] = t->sites.items[k].optional ? -1 : 0;
    return true;
}

/* Joins two units if they have these atoms. */
static bool join(builder *b, int first, const char *from, int second, const char *to)
{
    dgf_unit *units = b->molecule->units.items;
    joint j = {{first, second},
               {dgf_site_of_name(units[first].template, from),
                dgf_site_of_name(units[second].template, to)}};
    if (j.site[0] < 0 || j.site[1] < 0)
        return false;
    if (dgf_among(to, "C O3'") && dgf_among(from, "N P"))
        return join(b, second, to, first, from);
    if (dgf_among(from, "C O3'") && dgf_among(to, "N P")) {
        if (units[first].after == second)
            return true;
        units[first].after = second;
        units[second].before = first;
    }
    DGF_PUSH(b->arena, b->joints, j);
    return true;
}

static bool add_joints(builder *b, dgf_error *error)
{
    const dgf_sequence *s = b->sequence;
    for (int k = 1; k < (int)s->residues.count; k++)
        if (s->residues.items[k].linked && !join(b, k - 1, "C", k, "N"))
            join(b, k - 1, "O3'", k, "P");
    DGF_EACH (link, s->links)
        if (b->molecule->units.items[link->residue[0]].template->sites.count > 0 &&
            b->molecule->units.items[link->residue[1]].template->sites.count > 0 &&
            !join(b, link->residue[0], link->atom[0], link->residue[1], link->atom[1]))
            return dgf_fail_at(error, s->path, link->line,
                               "cannot link %s of %s to %s of %s: there is no such atom",
                               link->atom[0], s->residues.items[link->residue[0]].name,
                               link->atom[1], s->residues.items[link->residue[1]].name);
    return true;
}

/* A built-in residue is the form inside a chain; a monomer file has the free molecule. */
static void trim_ends(const dgf_unit *u)
{
    const dgf_template *t = u->template;
    bool amino_acid = dgf_find_site(t, "CA") >= 0 && dgf_find_site(t, "N") >= 0;
    if (!t->built_in) {
        set_present(u, u->after >= 0 && !u->residue->own ? "OXT HXT HO3'" : "", false);
        set_present(u, u->before >= 0 && !u->residue->own ? "OP3 O3T HOP3 HOP2" : "", false);
        return;
    }
    if (u->before < 0 && !u->residue->cut_start) {
        set_present(u, amino_acid ? "H" : "P OP1 OP2", false);
        set_present(u, amino_acid ? "H1 H2 H3" : "HO5'", true);
    }
    if (u->after < 0 && !u->residue->cut_end)
        set_present(u, "OXT HO3'", true);
}

/* A linked atom gives up hydrogens: a backbone nitrogen all but one of three neighbours', any other
 * atom one. */
static void make_room(const dgf_unit *u, int site, bool backbone)
{
    const dgf_template *t = u->template;
    int present = 0, last = -1;
    DGF_EACH_LINK (link, &t->graph, site)
        if (u->atom_of_site[link->other] == 0) {
            present++;
            last = dgf_site_is_hydrogen(&t->sites.items[link->other]) ? link->other : last;
        }
    if (last < 0 || u->residue->own || (backbone && present <= 2))
        return;
    u->atom_of_site[last] = -1;
    if (backbone)
        make_room(u, site, true);
}

static bool apply_variant(const builder *b, const dgf_unit *u, dgf_error *error)
{
    for (const char *at = u->residue->variant; *at; at += *at == ',') {
        char name[8];
        size_t length = strcspn(at, ",");
        dgf_copy_name(name, DGF_MIN(DGF_MAX(length, 1), sizeof name), at + 1);
        int site = dgf_site_of_name(u->template, name);
        if (!strchr("+-", *at) || (site < 0 && *at == '+' && name[0] != 'H'))
            return dgf_fail_at(error, b->sequence->path, u->residue->line,
                               "%s has no variant '%.*s'", u->residue->name, (int)length, at);
        if (site >= 0)
            u->atom_of_site[site] = *at == '+' ? 0 : -1;
        at += length;
    }
    if (u->template->built_in && dgf_find_site(u->template, "P") == 0 && u->atom_of_site[0] == 0)
        set_present(u, "HO5'", false);
    return true;
}

static void add_atoms(builder *b, dgf_unit *u)
{
    dgf_molecule *m = b->molecule;
    const dgf_residue *r = u->residue;
    bool standard = dgf_is_amino_acid(r->name) || dgf_is_nucleotide(r->name);
    dgf_atom atom = {.residue_number = r->number,
                     .insertion = r->insertion,
                     .occupancy = 1,
                     .hetero = !standard || dgf_among(r->name, "MSE ACE NH2 NME"),
                     .role =
                         standard || u->before >= 0 || u->after >= 0 ? DGF_POLYMER : DGF_LIGAND};
    DGF_SET_NAME(atom.chain, r->chain);
    DGF_SET_NAME(atom.residue_name, r->name);
    u->first = (int)m->atoms.count;
    for (size_t k = 0; k < u->template->sites.count; k++) {
        const dgf_site *site = &u->template->sites.items[k];
        if (u->atom_of_site[k] < 0)
            continue;
        u->atom_of_site[k] = (int)m->atoms.count;
        DGF_SET_NAME(atom.name, site->name);
        DGF_SET_NAME(atom.element, site->element);
        atom.position = site->position;
        atom.charge = site->charge;
        DGF_PUSH(b->arena, m->atoms, atom);
    }
    u->end = (int)m->atoms.count;
}

static void add_bond(builder *b, int i, int j, const dgf_bond *inner)
{
    if (i >= 0 && j >= 0 && i != j)
        DGF_PUSH(b->arena, b->molecule->bonds, (dgf_molecule_bond){i, j, inner});
}

static bool connect(builder *b)
{
    dgf_molecule *m = b->molecule;
    m->unit_of = DGF_NEW(b->arena, int, m->atoms.count);
    m->site_of = DGF_NEW(b->arena, int, m->atoms.count);
    if (b->arena->failed)
        return false;
    DGF_EACH (u, m->units) {
        for (int k = 0; k < (int)u->template->sites.count; k++)
            if (u->atom_of_site[k] >= 0) {
                m->unit_of[u->atom_of_site[k]] = (int)(u - m->units.items);
                m->site_of[u->atom_of_site[k]] = k;
            }
        DGF_EACH (bond, u->template->bonds)
            add_bond(b, u->atom_of_site[bond->i], u->atom_of_site[bond->j], bond);
    }
    DGF_EACH (j, b->joints)
        add_bond(b, m->units.items[j->unit[0]].atom_of_site[j->site[0]],
                 m->units.items[j->unit[1]].atom_of_site[j->site[1]], NULL);
    m->graph = dgf_graph_of_pairs(b->arena, (int)m->atoms.count, m->bonds.items, m->bonds.count,
                                  sizeof *m->bonds.items, NULL);
    return !b->arena->failed;
}

bool dgf_molecule_build(dgf_arena *arena, const dgf_sequence *sequence, dgf_library *library,
                        dgf_molecule *molecule, dgf_error *error)
{
    builder b = {arena, sequence, molecule, {0}};
    size_t sites = 0;
    *molecule = (dgf_molecule){0};
    DGF_EACH (residue, sequence->residues) {
        if (!add_unit(&b, residue, library, error))
            return false;
        sites += molecule->units.items[molecule->units.count - 1].template->sites.count;
        if (sites > DGF_MAX_ATOMS + 4 * molecule->units.count)
            return dgf_fail_at(error, sequence->path, residue->line,
                               "the limit is 2 million atoms");
    }
    if (!add_joints(&b, error))
        return false;
    DGF_EACH (unit, molecule->units) {
        trim_ends(unit);
        if (!apply_variant(&b, unit, error))
            return false;
    }
    DGF_EACH (j, b.joints)
        for (int end = 0; end < 2; end++) {
            const dgf_unit *u = &molecule->units.items[j->unit[end]];
            make_room(u, j->site[end], end == 1 && u->before == j->unit[0]);
        }
    DGF_EACH (unit, molecule->units)
        add_atoms(&b, unit);
    return dgf_had_memory(connect(&b), error);
}
