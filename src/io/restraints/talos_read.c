/* TALOS's pred.tab. A prediction becomes a range of two standard deviations, within bounds. */
#include "io/restraints/reader.h"

enum { MOST_WORDS = 32 };
enum { RESID, RESNAME, PHI, PSI, DPHI, DPSI, CLASS, COLUMNS };
#define COLUMN_NAMES "RESID RESNAME PHI PSI DPHI DPSI CLASS"

#define LEAST_HALF_WIDTH 20.0
#define MOST_HALF_WIDTH 90.0

typedef struct {
    dgf_reader *reader;
    int column[COLUMNS], width, first_residue, passed_over;
} talos_reader;

static bool read_columns(talos_reader *t, char **words, int count)
{
    int found = 0;
    t->width = count - 1;
    for (int k = 1; k < DGF_MIN(count, MOST_WORDS); k++) {
        int column = dgf_word_index(words[k], COLUMN_NAMES);
        if (column >= 0) {
            t->column[column] = k - 1;
            found |= 1 << column;
        }
    }
    return found == (1 << COLUMNS) - 1 ||
           dgf_text_fail(t->reader->text, t->reader->error,
                         "VARS must name the columns " COLUMN_NAMES ", as in pred.tab");
}

static bool read_prediction(talos_reader *t, char **words, int count)
{
    dgf_reader *reader = t->reader;
    dgf_node residue = dgf_node_of_words(
        "", t->width && count == t->width ? words[t->column[RESID]] : "", "", "*");
    double value[COLUMNS] = {0};
    char name[4] = "";
    if (residue.logic == DGF_NOTHING)
        return dgf_text_fail(reader->text, reader->error,
                             "expected a residue number and the other columns that VARS names");
    for (int k = PHI; k <= DPSI; k++)
        if (!dgf_text_number(reader->text, words[t->column[k]], "the angle", &value[k],
                             reader->error))
            return false;
    if (!dgf_among(words[t->column[CLASS]], "Good Strong Generous") || value[PHI] > 999 ||
        value[PSI] > 999)
        return ++t->passed_over;
    if (!words[t->column[RESNAME]][1])
        dgf_amino_acid_of_letter(words[t->column[RESNAME]][0], name);
    for (int k = PHI; k <= PSI; k++) {
        double half = dgf_clamp(2 * value[k + DPHI - PHI], LEAST_HALF_WIDTH, MOST_HALF_WIDTH);
        dgf_row row = {.lower = value[k] - half, .upper = value[k] + half};
        dgf_name_torsion(reader->restraints, "", residue.low, name, k == PHI ? "PHI" : "PSI", &row);
        if (!dgf_reader_add(
                reader,
                (dgf_restraint){.line = (int)reader->text->line, .weight = 1, .dihedral = true},
                row))
            return false;
    }
    return true;
}

static bool read_data(talos_reader *t, char **words, int count)
{
    dgf_reader *reader = t->reader;
    char unused = 0;
    if (count > 2 && dgf_among(words[1], "FIRST_RESID") &&
        !dgf_parse_residue_number(words[2], &t->first_residue, &unused))
        return dgf_text_fail(reader->text, reader->error, "FIRST_RESID is not a residue number");
    if (count < 2 || !dgf_among(words[1], "SEQUENCE"))
        return true;
    if (count > MOST_WORDS)
        return dgf_text_fail(reader->text, reader->error, "the limit is %d words in a line",
                             MOST_WORDS);
    for (int k = 2; k < count; k++)
        if (!dgf_reader_add_letters(reader, words[k], 0))
            return false;
    return true;
}

bool dgf_read_talos(dgf_reader *reader)
{
    talos_reader t = {.reader = reader, .first_residue = 1};
    dgf_reader_begin(reader, DGF_NEF_NAMES);
    for (char *line = NULL; (line = dgf_text_line(reader->text));) {
        char *words[MOST_WORDS];
        int count = dgf_split(line, "#", words, MOST_WORDS);
        if (count == 0 || dgf_among(words[0], "REMARK FORMAT"))
            continue;
        if (!(dgf_among(words[0], "VARS")   ? read_columns
              : dgf_among(words[0], "DATA") ? read_data
                                            : read_prediction)(&t, words, count))
            return false;
    }
    DGF_EACH (residue, reader->sequence.residues)
        residue->number += t.first_residue;
    if (t.passed_over)
        dgf_reader_note(reader, "not used: %d residues whose class is not Good, Strong or Generous",
                        t.passed_over);
    return true;
}
