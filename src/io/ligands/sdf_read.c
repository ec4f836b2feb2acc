/* MDL's molfiles, V2000 and V3000, and SDF files of them. */
#include "io/ligands/ligand.h"

typedef struct {
    dgf_arena *arena;
    dgf_text *text;
    dgf_template *template;
    bool ended; /* the record's $$$$ has been passed */
    dgf_error error;
} reader;

typedef DGF_ARRAY(char) letters;

static char *next_line(reader *r)
{
    char *line = r->ended ? NULL : dgf_text_line(r->text);
    r->ended = !line || dgf_starts_with(line, "$$$$");
    return r->ended ? NULL : line;
}

static bool located(reader *r, bool ok)
{
    return ok || dgf_error_locate(&r->error, r->text->path, r->text->line);
}

/* The first numbers are three columns wide, and run together from 100 on. */
static bool read_triples(const char *line, int *values, int count)
{
    char copy[80], *words[3];
    bool ok = !strchr(line, '\t') && strlen(line) >= 3 * (size_t)count;
    for (int k = 0; ok && k < count; k++) {
        dgf_copy_name(copy, 4, line + 3 * (ptrdiff_t)k);
        ok = copy[2] != ' ' && dgf_parse_int(dgf_trim(copy), &values[k]);
    }
    DGF_SET_NAME(copy, line);
    bool apart = !ok && dgf_split(copy, "", words, 3) >= count;
    for (int k = 0; apart && k < count; k++)
        apart = dgf_parse_int(words[k], &values[k]);
    return ok || apart;
}

static bool add_atom(reader *r, const char *element, char **xyz, int charge)
{
    dgf_vec3 p;
    if (!dgf_text_number(r->text, xyz[0], "x", &p.x, &r->error) ||
        !dgf_text_number(r->text, xyz[1], "y", &p.y, &r->error) ||
        !dgf_text_number(r->text, xyz[2], "z", &p.z, &r->error) ||
        !located(r, dgf_add_site(r->arena, r->template, NULL, element, p, &r->error)))
        return false;
    r->template->sites.items[r->template->sites.count - 1].charge =
        (signed char)dgf_clamp(charge, -15, 15);
    return true;
}

static bool add_bond(reader *r, const int *v)
{
    return located(r, dgf_add_bond(r->arena, r->template, v[0] - 1, v[1] - 1,
                                   v[2] >= 1 && v[2] <= 4 ? v[2] : 0, &r->error));
}

static bool read_atom(reader *r, char *line)
{
    char *words[6], columns[3][11];
    int code = 0;
    if (line && strlen(line) > 31 && line[5] == '.' && line[15] == '.' &&
        line[25] == '.') { /* they may touch */
        for (int k = 0; k < 3; k++) {
            dgf_copy_name(columns[k], 11, line + 10 * (ptrdiff_t)k);
            words[k] = dgf_trim(columns[k]);
        }
        code = 3 + dgf_split(line + 30, "", words + 3, 3);
    } else if (line) {
        code = dgf_split(line, "", words, 6);
    }
    if (code < 4)
        return dgf_text_fail(r->text, &r->error, "expected an atom: x, y, z and the element");
    bool charged = code > 5 && dgf_parse_int(words[5], &code) && code > 0 && code < 8;
    return add_atom(r, words[3], words, charged ? 4 - code : 0);
}

static bool read_blocks(reader *r, const int *counts)
{
    for (int k = 0; k < counts[0]; k++)
        if (!read_atom(r, next_line(r)))
            return false;
    for (int k = 0, v[3]; k < counts[1]; k++) {
        const char *line = next_line(r);
        if (!(line && read_triples(line, v, 3)
                  ? add_bond(r, v)
                  : dgf_text_fail(r->text, &r->error, "expected a bond: two atoms and the order")))
            return false;
    }
    return true;
}

static bool read_extended(reader *r, char **words, int count, int *block)
{
    int v[3] = {0};
    if (count >= 2 && dgf_among(words[0], "BEGIN END")) {
        *block = dgf_among(words[0], "BEGIN") ? dgf_word_index(words[1], "ATOM BOND") : -1;
        return true;
    }
    for (int k = 6; *block == 0 && k < count; k++)
        if (dgf_starts_with(words[k], "CHG="))
            dgf_parse_int(words[k] + 4, &v[0]);
    if (*block == 0 && count >= 5 && dgf_parse_int(words[0], &v[1]) &&
        v[1] == (int)r->template->sites.count + 1)
        return add_atom(r, words[1], words + 2, v[0]);
    if (*block == 1 && count >= 4 && dgf_parse_int(words[1], &v[2]) &&
        dgf_parse_int(words[2], &v[0]) && dgf_parse_int(words[3], &v[1]))
        return add_bond(r, v);
    return *block < 0 ||
           dgf_text_fail(r->text, &r->error, "expected a bond, or the next atom in order");
}

static bool read_charges(reader *r, char **words, int count)
{
    for (int k = 1, atom = 0, charge = 0; k + 1 < count; k += 2) {
        if (!dgf_parse_int(words[k], &atom) || !dgf_parse_int(words[k + 1], &charge) || atom < 1 ||
            atom > (int)r->template->sites.count)
            return dgf_text_fail(r->text, &r->error, "expected atoms and their charges");
        r->template->sites.items[atom - 1].charge = (signed char)dgf_clamp(charge, -15, 15);
    }
    return true;
}

static void keep_line(reader *r, letters *kept, const char *line)
{
    size_t length = strlen(line);
    if (!DGF_RESERVE(r->arena, *kept, kept->count + length + 2))
        return;
    memcpy(kept->items + kept->count, line, length);
    kept->count += length;
    kept->items[kept->count++] = '\n';
    kept->items[kept->count] = '\0';
}

static bool read_properties(reader *r, letters *kept)
{
    enum { MOST_WORDS = 24 };
    int block = -1;
    for (char *line = NULL; (line = next_line(r));) {
        char *words[MOST_WORDS];
        if (dgf_starts_with(line, "M  ISO") || dgf_starts_with(line, "M  RAD"))
            keep_line(r, kept, line);
        int count = dgf_split(line, "", words, MOST_WORDS);
        count = DGF_MIN(count, MOST_WORDS);
        int kind =
            count > 1 && dgf_among(words[0], "M") ? dgf_word_index(words[1], "END CHG V30") : -1;
        if (kind == 0)
            return true;
        if ((kind == 1 && !read_charges(r, words + 2, count - 2)) ||
            (kind == 2 && !read_extended(r, words + 2, count - 2, &block)))
            return false;
    }
    return true;
}

/* Data fields, but for those of an earlier run of dgfold. */
static void read_data(reader *r, letters *kept)
{
    bool wanted = false;
    for (char *line = NULL; (line = next_line(r));) {
        if (line[0] == '>' && kept->count && kept->items[kept->count - 2] != '\n')
            keep_line(r, kept, "");
        wanted = line[0] == '>' ? !strstr(line, "<dgfold_") : wanted;
        if (wanted && dgf_trim(line)[0])
            keep_line(r, kept, line);
    }
    if (kept->count && kept->items[kept->count - 2] != '\n')
        keep_line(r, kept, "");
}

/* The counts are on the fourth line, but blank lines above them get lost or added. */
static bool read_header(reader *r, const char **title, int *counts)
{
    const char *above[3] = {"", "", ""};
    char *line = NULL;
    for (int seen = 0; (line = next_line(r)); seen++) {
        const char *version = strrchr(dgf_trim(line), dgf_capital(line[0]) ? ' ' : '\0');
        version = version && *version   ? version + 1
                  : strrchr(line, '\t') ? strrchr(line, '\t') + 1
                                        : "";
        if ((dgf_among(version, "V2000 V3000") || seen >= 3) && read_triples(line, counts, 2)) {
            *title = above[0];
            return true;
        }
        above[0] = above[1];
        above[1] = above[2];
        above[2] = dgf_trim(line);
    }
    return dgf_text_fail(r->text, &r->error,
                         "the record has no line with its numbers of atoms and bonds");
}

bool dgf_sdf_parse(dgf_arena *arena, dgf_text *text, dgf_ligands *ligands)
{
    while (text->bytes[text->at + strspn(text->bytes + text->at, " \t\n")]) {
        reader r = {.arena = arena, .text = text};
        letters properties = {0}, data = {0};
        const char *title = "";
        int counts[2] = {0};
        long line = text->line + 1;
        bool ok = read_header(&r, &title, counts);
        dgf_ligand ligand = dgf_ligand_new(arena, title, line);
        r.template = ligand.template;
        if (ok && r.template && read_blocks(&r, counts))
            read_properties(&r, &properties);
        read_data(&r, &data);
        ligand.properties = properties.count ? properties.items : "";
        ligand.data = data.count ? data.items : "";
        if (!dgf_ligand_keep(arena, ligands, ligand, &r.error))
            return false;
    }
    return true;
}
