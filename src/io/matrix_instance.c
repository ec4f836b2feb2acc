/* A distance matrix, with or without gaps, as an instance. */
#include "io/matrix.h"

#include "base/limits.h"
#include "base/output.h"
#include "problem/problem.h"

enum { MOST_LIST_COLUMNS = 10 };

typedef enum { A_LIST, PERHAPS_A_MATRIX, A_MATRIX } verdict;

/* No matrix starts as a list does: its first value is zero, and its labels are no pair of
 * indices. */
static verdict judge_first_line(const dgf_text *text)
{
    const char *line = text->bytes + strspn(text->bytes, " \t\n");
    while (*line == '#') {
        line = strchr(line, '\n');
        line += strspn(line, " \t\n");
    }
    char copy[1024] = "", *word[2] = {copy, copy};
    memcpy(copy, line, DGF_MIN(strcspn(line, "\n#"), sizeof copy - 1));
    int count = dgf_split(copy, "", word, 2), i = 0, j = 0;
    bool pair = count > 1 && count <= MOST_LIST_COLUMNS && dgf_parse_int(word[1], &j) && j > 0;
    if (count == 0 ||
        (pair && (dgf_among(word[0], "atom fixed") || (dgf_parse_int(word[0], &i) && i > 0))))
        return A_LIST;
    return count > MOST_LIST_COLUMNS || dgf_has_extension(text->path, ".csv") ||
                   dgf_has_extension(text->path, ".tsv")
               ? A_MATRIX
               : PERHAPS_A_MATRIX;
}

static bool add_distances(dgf_problem *problem, const dgf_matrix *m, dgf_error *error)
{
    const dgf_matrix_store *store = dgf_store_of(m);
    size_t known = 0, zeros = 0;
    for (int i = 0; i < m->rows; i++)
        for (int j = i + 1; j < m->rows; j++) {
            known += !isnan(dgf_matrix_row(m, i)[j]);
            zeros += dgf_matrix_row(m, i)[j] == 0;
        }
    if (known == 0 || known > DGF_MAX_DISTANCES)
        return dgf_fail_at(error, store->source, 0,
                           known ? "the limit is 100 million distances"
                                 : "no distances in the file");
    for (int i = 0; i < m->rows; i++)
        for (int j = i + 1; j < m->rows; j++) {
            double length = (dgf_matrix_row(m, i)[j] + dgf_matrix_row(m, j)[i]) / 2;
            if (isnan(length))
                continue;
            if (!dgf_problem_add_distance(problem, i, j, length, length, 1, error))
                return dgf_error_locate(error, store->source, store->line ? store->line[i] : 0);
        }
    problem->source = dgf_arena_string(&problem->arena, store->source);
    dgf_notes_append(&problem->notes, m->notes);
    if (zeros > 0)
        dgf_note(&problem->notes,
                 "%s: %zu distance%s of zero taken as such; a gap is an empty "
                 "cell or NaN",
                 store->source, zeros, dgf_plural(zeros));
    return dgf_had_memory(!problem->arena.failed, error);
}

bool dgf_matrix_as_instance(const dgf_text *text, dgf_problem **problem, dgf_error *error)
{
    verdict first = dgf_is_npy(text) ? A_MATRIX : judge_first_line(text);
    if (first == A_LIST)
        return false;
    dgf_error cause = {0};
    dgf_matrix *matrix = dgf_matrix_parse_decoded(text, DGF_MATRIX_DISTANCES, &cause);
    if (!matrix && first == PERHAPS_A_MATRIX && cause.kind == DGF_ERROR_INPUT)
        return false;
    *problem = matrix ? dgf_problem_new(matrix->rows, &cause) : NULL;
    if (*problem && !add_distances(*problem, matrix, &cause)) {
        dgf_problem_free(*problem);
        *problem = NULL;
    }
    if (!*problem && error)
        *error = cause;
    dgf_matrix_free(matrix);
    return true;
}
