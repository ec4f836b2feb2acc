/* Tripos MOL2. */
#include "io/ligands/ligand.h"

#include <stdio.h>

enum { MOST_WORDS = 8 };
typedef enum { OTHER = -1, MOLECULE, ATOM, BOND } section;

typedef struct {
    dgf_arena *arena;
    dgf_text *text;
    dgf_ligand ligand;
    int id[DGF_MOST_SITES];
    bool names_repeat;
    dgf_error error;
} reader;

static bool read_atom(reader *r, char **words, int count)
{
    dgf_template *t = r->ligand.template;
    dgf_vec3 p;
    int id = 0;
    if (count < 6 || !dgf_parse_int(words[0], &id) || !dgf_parse_number(words[2], &p.x) ||
        !dgf_parse_number(words[3], &p.y) || !dgf_parse_number(words[4], &p.z))
        return dgf_fail(&r->error, "expected an atom: its number, name, x, y, z and type");
    bool ammonium = dgf_among(words[5], "N.4");
    words[5][strcspn(words[5], ".")] = '\0';
    r->names_repeat |= strlen(words[1]) > 4 || dgf_find_site(t, dgf_capitalise(words[1])) >= 0;
    if (!dgf_add_site(r->arena, t, r->names_repeat ? NULL : words[1], words[5], p, &r->error))
        return false;
    r->id[t->sites.count - 1] = id;
    t->sites.items[t->sites.count - 1].charge = (signed char)ammonium;
    return true;
}

static int site_of(const reader *r, const char *word)
{
    int id = 0, site = (int)r->ligand.template->sites.count - 1;
    if (!dgf_parse_int(word, &id))
        return -1;
    while (site >= 0 && r->id[site] != id)
        site--;
    return site;
}

static bool read_bond(reader *r, char **words, int count)
{
    static const int orders[] = {0, 1, 2, 3, 4, 1};
    if (count < 4)
        return dgf_fail(&r->error, "expected a bond: its number, two atoms and its type");
    return dgf_among(words[3], "nc") ||
           dgf_add_bond(r->arena, r->ligand.template, site_of(r, words[1]), site_of(r, words[2]),
                        orders[1 + dgf_word_index(words[3], "1 2 3 ar am")], &r->error);
}

static bool finish(reader *r, dgf_ligands *ligands)
{
    dgf_template *t = r->ligand.template;
    for (size_t k = 0; t && r->names_repeat && k < t->sites.count; k++) {
        dgf_site *site = &t->sites.items[k];
        char name[8];
        snprintf(name, sizeof name, "%.2s%d", site->element, (int)k % 1000 + 1);
        DGF_SET_NAME(site->name, dgf_capitalise(name));
    }
    return t ? dgf_ligand_keep(r->arena, ligands, r->ligand, &r->error) : !r->arena->failed;
}

bool dgf_mol2_parse(dgf_arena *arena, dgf_text *text, dgf_ligands *ligands)
{
    reader r = {.arena = arena, .text = text};
    section in = OTHER;
    for (char *line = NULL; (line = dgf_text_line(text));) {
        char *words[MOST_WORDS];
        line = dgf_trim(line);
        if (dgf_starts_with(line, "@<TRIPOS>")) {
            in = (section)dgf_word_index(line + strlen("@<TRIPOS>"), "MOLECULE ATOM BOND");
            if (in == MOLECULE && !finish(&r, ligands))
                return false;
            if (in == MOLECULE)
                r = (reader){
                    .arena = arena, .text = text, .ligand = dgf_ligand_new(arena, "", text->line)};
        } else if (!r.ligand.template || r.error.kind || !line[0] || line[0] == '#') {
            continue;
        } else if (in == MOLECULE) {
            r.ligand.title = dgf_arena_string(arena, line);
            in = OTHER;
        } else if (in != OTHER && !(in == ATOM ? read_atom : read_bond)(
                                      &r, words, dgf_split(line, "", words, MOST_WORDS))) {
            dgf_error_locate(&r.error, text->path, text->line);
        }
    }
    return finish(&r, ligands);
}
