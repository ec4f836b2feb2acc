/* Gemmi reads a damaged number as zero, stops at the first END, and misjudges elements in the
 * files of simulation programs. So each line is checked and put in the standard form first. */
#include "io/pdb.h"

#include "base/limits.h"
#include "base/sort.h"
#include "chem/roles.h"
#include "io/gemmi/bridge.h"

#include <stdio.h>

enum { WIDTH = 80 };

typedef struct {
    dgf_text *text;
    dgf_arena arena;
    DGF_ARRAY(char) tidy;
    DGF_ARRAY(char) fourth_letter; /* of each atom's residue name, or a blank */
    DGF_ARRAY(dgf_ranked) serials; /* the first model's, each with the line of `tidy` that has it */
    char first_atom[16];           /* columns 13-27 of the model's first atom */
    char stamp[5];                 /* the entry's id, which old files repeat in columns 73-76 */
    size_t end_record;             /* one more than the place of an END with no atom after it */
    int models, atoms_in_model;
} tidier;

/* Columns count from 1, as in the format's description. */
static char *field(const char *row, int first, int last, char *buffer)
{
    dgf_copy_name(buffer, (size_t)last - (size_t)first + 2, row + first - 1);
    return dgf_trim(buffer);
}

static bool check_numbers(const tidier *t, char *row, dgf_error *error)
{
    static const struct {
        int first, last;
        const char *what, *if_blank;
    } columns[] = {{31, 38, "the x coordinate", NULL},
                   {39, 46, "the y coordinate", NULL},
                   {47, 54, "the z coordinate", NULL},
                   {55, 60, "the occupancy", "  1.00"},
                   {61, 66, "the B factor", "  0.00"}};
    for (int k = 0; k < DGF_COUNT(columns); k++) {
        char buffer[12], *word = field(row, columns[k].first, columns[k].last, buffer);
        double value = 0;
        if (!*word && columns[k].if_blank)
            memcpy(row + columns[k].first - 1, columns[k].if_blank, 6);
        else if (!dgf_parse_number(word, &value) || fabs(value) > 1e9)
            return dgf_text_fail(t->text, error, "%s '%s' in columns %d-%d is not a number",
                                 columns[k].what, word, columns[k].first, columns[k].last);
    }
    char buffer[8], *number = field(row, 23, 26, buffer);
    int value = 0;
    bool hybrid36 = dgf_is_letter(row[22]) && strlen(number) == 4 && !strchr(number, ' ');
    return hybrid36 || dgf_parse_int(number, &value) ||
           dgf_text_fail(t->text, error, "the residue number '%s' in columns 23-26 is not a number",
                         number);
}

static void tidy_element(char *row)
{
    char buffer[8];
    dgf_atom atom = {0};
    bool charged = (dgf_is_digit(row[78]) && strchr("+-", row[79])) ||
                   (dgf_is_digit(row[79]) && strchr("+-", row[78]));
    if (!charged)
        memset(row + 78, ' ', 2);
    if (!dgf_set_element(&atom, field(row, 77, 78, buffer))) {
        DGF_SET_NAME(atom.name, field(row, 13, 16, buffer));
        DGF_SET_NAME(atom.residue_name, field(row, 18, row[21] == ' ' ? 21 : 20, buffer));
        dgf_guess_element(&atom, row[12] != ' ');
    }
    snprintf(buffer, sizeof buffer, "%2s", dgf_capitalise(atom.element));
    memcpy(row + 76, buffer, 2);
}

/* Five columns of hybrid-36, the extension of decimal that Gemmi reads. */
static void write_serial(char *columns, size_t serial)
{
    size_t base = serial < 100000 ? 10 : 36;
    serial += base == 10 ? 0 : 10UL * 36 * 36 * 36 * 36 - 100000;
    for (int k = 4; k >= 0; k--, serial /= base)
        columns[k] = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"[serial % base];
}

/* Atoms after END are another frame if they start like the first, and else more of the model. */
static void continue_after_end(tidier *t, const char *row)
{
    if (t->end_record && t->atoms_in_model > 0 && memcmp(t->first_atom, row + 12, 15) == 0) {
        memcpy(t->tidy.items + t->end_record - 1, "ENDMDL", strlen("ENDMDL"));
        t->atoms_in_model = 0;
    }
    t->end_record = 0;
    if (t->atoms_in_model++ == 0)
        memcpy(t->first_atom, row + 12, 15);
}

static bool tidy_atom(tidier *t, char *row, size_t length, dgf_error *error)
{
    char buffer[8];
    if (length < 54)
        return dgf_text_fail(t->text, error, "the atom's line ends before its coordinates do");
    if (!check_numbers(t, row, error))
        return false;
    continue_after_end(t, row);
    if (t->atoms_in_model > DGF_MAX_ATOMS)
        return dgf_text_fail(t->text, error, "the limit is 2 million atoms");
    tidy_element(row);
    bool long_name = row[21] == ' ' || dgf_among(field(row, 18, 21, buffer),
                                                 "TIP3 TIP4 TIP5 POPC POPE POPG DPPC DOPC CHL1");
    if (!DGF_PUSH(&t->arena, t->fourth_letter, (char)(long_name ? row[20] : ' ')))
        return dgf_fail_memory(error);
    row[20] = (char)(long_name ? ' ' : row[20]);
    memcpy(row, row[0] == 'A' ? "ATOM  " : "HETATM", 6);
    int serial = 0;
    if (t->fourth_letter.count == (size_t)t->atoms_in_model &&
        dgf_parse_int(field(row, 7, 11, buffer), &serial))
        DGF_PUSH(&t->arena, t->serials, (dgf_ranked){serial, (int)(t->tidy.count / (WIDTH + 1))});
    write_serial(row + 6, (size_t)t->atoms_in_model);
    return true;
}

/* Copies a line into 80 columns. Tabs stop every 8, and a character beyond ASCII takes one. */
static size_t spread(const char *line, char *row)
{
    size_t used = 0;
    memset(row, ' ', WIDTH);
    for (; *line && used < WIDTH; line++)
        if (*line == '\t')
            used += 8 - used % 8;
        else if (((unsigned char)*line & 0xc0) != 0x80)
            row[used++] = (char)((unsigned char)*line < 0x80 ? *line : '?');
    return used;
}

static bool is_record(const char *row, const char *name)
{
    return dgf_starts_with(row, name) && !dgf_is_letter(row[strlen(name)]);
}

static bool tidy_line(tidier *t, const char *line, dgf_error *error)
{
    if (!DGF_RESERVE(&t->arena, t->tidy, t->tidy.count + WIDTH + 2))
        return dgf_fail_memory(error);
    char *row = t->tidy.items + t->tidy.count;
    size_t length = spread(line + strspn(line, " \t"), row);
    row[WIDTH] = '\0';
    for (int k = 0; k < 6; k++)
        row[k] = dgf_capital(row[k]);
    if (is_record(row, "HEADER") && row[62] != ' ')
        memcpy(t->stamp, row + 62, 4);
    bool numbered = dgf_is_digit(row[79]) && (row[78] == ' ' || dgf_is_digit(row[78]));
    if (numbered && memcmp(row + 72, t->stamp, 4) == 0)
        memset(row + 72, ' ', WIDTH - 72);
    if (is_record(row, "ATOM") || dgf_starts_with(row, "HETATM")) {
        if (!tidy_atom(t, row, length, error))
            return false;
    } else if (is_record(row, "MODEL")) {
        memset(row, ' ', WIDTH);
        row[snprintf(row, WIDTH, "MODEL %8d", ++t->models)] = ' ';
        t->atoms_in_model = 0;
    } else if (is_record(row, "ENDMDL")) {
        t->atoms_in_model = 0;
    } else if (is_record(row, "END")) {
        t->end_record = t->tidy.count + 1;
        memset(row, ' ', WIDTH);
    }
    row[WIDTH] = '\n';
    t->tidy.count += WIDTH + 1;
    return true;
}

static void restore_long_names(const tidier *t, dgf_structure *structure)
{
    size_t at = 0;
    DGF_EACH (model, structure->models)
        DGF_EACH (atom, *model)
            if (at < t->fourth_letter.count && t->fourth_letter.items[at++] != ' ')
                atom->residue_name[strlen(atom->residue_name)] = t->fourth_letter.items[at - 1];
}

/* The record of the atom whose serial number is in these columns, or NULL. */
static const char *atom_named_at(const tidier *t, const char *row, int first)
{
    char buffer[8];
    int serial = 0;
    size_t low = 0, high = dgf_parse_int(field(row, first, first + 4, buffer), &serial)
                               ? t->serials.count
                               : 0;
    while (low < high) {
        const dgf_ranked *middle = &t->serials.items[(low + high) / 2];
        if (middle->key == serial)
            return t->tidy.items + (size_t)middle->index * (WIDTH + 1);
        *(middle->key < serial ? &low : &high) = (low + high) / 2 + (middle->key < serial);
    }
    return NULL;
}

static bool keep_bonds(const tidier *t, dgf_structure *structure)
{
    bool ok = !t->arena.failed, sorted = false;
    for (const char *row = t->tidy.items;
         ok && t->serials.count && row < t->tidy.items + t->tidy.count; row += WIDTH + 1)
        for (int column = 12; row[0] == 'C' && dgf_starts_with(row, "CONECT") && column < 32;
             column += 5) {
            if (!sorted)
                dgf_sort_ranked(t->serials.items, t->serials.count);
            sorted = true;
            const char *first = atom_named_at(t, row, 7), *second = atom_named_at(t, row, column);
            ok &= !first || !second || dgf_gemmi_keep_bond(structure, first, second);
        }
    return ok;
}

bool dgf_pdb_read(dgf_text *text, dgf_structure *structure, dgf_error *error)
{
    tidier t = {.text = text};
    bool ok = true;
    for (const char *line = NULL; ok && (line = dgf_text_line(text));)
        ok = tidy_line(&t, line, error);
    ok = ok && dgf_gemmi_read_pdb(t.tidy.items, t.tidy.count, structure, error) &&
         dgf_had_memory(keep_bonds(&t, structure), error);
    if (ok)
        restore_long_names(&t, structure);
    dgf_arena_free(&t.arena);
    return ok;
}

static const char *misfit(const dgf_atom *atom)
{
    dgf_vec3 p = atom->position;
    if (strlen(atom->chain) > 1)
        return "a chain name of more than one character";
    if (strlen(atom->residue_name) > 4 || strlen(atom->name) > 4 || strlen(atom->segment) > 4)
        return "a name this long";
    if (atom->residue_number < -999 || atom->residue_number > 1223055)
        return "this residue number";
    if (!(fmin(p.x, fmin(p.y, p.z)) > -999.9995 && fmax(p.x, fmax(p.y, p.z)) < 9999.9995))
        return "coordinates this large";
    return NULL;
}

bool dgf_pdb_can_hold(const dgf_model *model, const char *path, dgf_error *error)
{
    DGF_EACH (atom, *model)
        if (misfit(atom)) {
            dgf_phrase name = {""};
            dgf_phrase_add_atom(&name, atom);
            return dgf_fail_at(error, path, 0, "PDB format cannot hold %s (%s); write .cif instead",
                               misfit(atom), name.text);
        }
    return true;
}
