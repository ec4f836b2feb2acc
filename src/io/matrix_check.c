/* What the values of a matrix must satisfy, whichever file they came from. */
#include "io/matrix.h"

#include "base/limits.h"

/* Mirrored entries may differ by this share of the largest entry: single precision's rounding. */
static const double rounding = 1e-6;

/* Whether one triangle holds nothing but zeros and gaps. */
static bool is_blank_triangle(const dgf_matrix *m, bool upper)
{
    for (int i = 0; i < m->rows; i++)
        for (int j = upper ? i + 1 : 0; j < (upper ? m->rows : i); j++)
            if (fabs(dgf_matrix_row(m, i)[j]) > 0)
                return false;
    return true;
}

void dgf_matrix_mirror(dgf_matrix_store *store, dgf_matrix_kind kind)
{
    const dgf_matrix *m = &store->public;
    bool no_upper = is_blank_triangle(m, true), no_lower = is_blank_triangle(m, false);
    bool zeros_replaced = false;
    DGF_EACH_PAIR (i, j, m->rows) {
        double *lower = &dgf_matrix_row(m, i)[j], *upper = &dgf_matrix_row(m, j)[i];
        if (no_upper != no_lower) {
            double *blank = no_upper ? upper : lower;
            zeros_replaced |= *blank == 0;
            *blank = no_upper ? *lower : *upper;
        } else if (isnan(*upper)) {
            *upper = *lower;
        } else if (isnan(*lower)) {
            *lower = *upper;
        }
    }
    for (int i = 0; kind != DGF_MATRIX_GRAM && i < m->rows; i++)
        if (isnan(dgf_matrix_row(m, i)[i]))
            dgf_matrix_row(m, i)[i] = 0;
    if (zeros_replaced)
        dgf_note(&store->notes, "%s: the %s triangle is all zeros, so the other is used for both",
                 store->source, no_upper ? "upper" : "lower");
}

static dgf_phrase place_of(const dgf_matrix *m, int i, int j)
{
    dgf_phrase place = {""};
    dgf_phrase_add(&place, "row %d", i + 1);
    if (m->row_labels)
        dgf_phrase_add(&place, " (%.40s)", m->row_labels[i]);
    dgf_phrase_add(&place, ", column %d", j + 1);
    if (m->column_labels)
        dgf_phrase_add(&place, " (%.40s)", m->column_labels[j]);
    return place;
}

/* Reports "file:line: row i, column j is VALUE" and the cause. */
static bool fail_entry(const dgf_matrix *m, int i, int j, const char *cause, dgf_error *error)
{
    const dgf_matrix_store *store = dgf_store_of(m);
    double value = dgf_matrix_row(m, i)[j];
    dgf_phrase entry = place_of(m, i, j);
    if (isnan(value))
        dgf_phrase_add(&entry, " is missing");
    else
        dgf_phrase_add(&entry, " is %.10g", value);
    return dgf_fail_at(error, store->source, store->line ? store->line[i] : 0, "%s%s", entry.text,
                       cause);
}

static bool check_entries(const dgf_matrix *m, bool lengths, bool gaps, double *largest,
                          dgf_error *error)
{
    for (int i = 0; i < m->rows; i++)
        for (int j = 0; j < m->columns; j++) {
            double value = dgf_matrix_row(m, i)[j];
            if (isnan(value) && !(lengths && gaps))
                return fail_entry(
                    m, i, j, lengths ? "; 'dgfold embed' takes a matrix with gaps" : "", error);
            if (fabs(value) > DGF_MAX_MAGNITUDE)
                return fail_entry(m, i, j, ": the limit is 1e30", error);
            if (lengths && value < 0 && i != j)
                return fail_entry(m, i, j, ", but a distance cannot be negative", error);
            *largest = DGF_MAX(fabs(value), *largest);
        }
    return true;
}

static bool check_symmetry(const dgf_matrix *m, double slack, dgf_error *error)
{
    DGF_EACH_PAIR (i, j, m->rows)
        if (fabs(dgf_matrix_row(m, i)[j] - dgf_matrix_row(m, j)[i]) > slack) {
            dgf_phrase cause = {""};
            dgf_phrase_add(&cause,
                           ", but %s is %.10g: the matrix is not symmetric; average it with its "
                           "transpose, or give one triangle",
                           place_of(m, j, i).text, dgf_matrix_row(m, j)[i]);
            return fail_entry(m, i, j, cause.text, error);
        }
    return true;
}

bool dgf_matrix_check(const dgf_matrix *m, dgf_matrix_kind kind, bool gaps, dgf_error *error)
{
    bool lengths = kind == DGF_MATRIX_DISTANCES || kind == DGF_MATRIX_SQUARED;
    double largest = 0;
    if (kind != DGF_MATRIX_TABLE && m->rows != m->columns)
        return dgf_fail_at(error, dgf_store_of(m)->source, 0,
                           "%d rows and %d columns: the matrix is not square", m->rows, m->columns);
    if (!check_entries(m, lengths, gaps, &largest, error))
        return false;
    for (int i = 0; lengths && i < m->rows; i++)
        if (fabs(dgf_matrix_row(m, i)[i]) > rounding * largest)
            return fail_entry(m, i, i, ", but the diagonal of a distance matrix is zero", error);
    return kind == DGF_MATRIX_TABLE || check_symmetry(m, rounding * largest, error);
}
