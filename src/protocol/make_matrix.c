#include "io/matrix.h"

#include "base/job.h"
#include "base/random.h"
#include "chem/selection.h"
#include "linalg/product.h"

DGF_DEFINE_DEFAULTS(dgf_make_matrix, .select = "polymer")

static void fill_distances(const dgf_matrix *m, const dgf_model *atoms,
                           const dgf_make_matrix_options *options)
{
    dgf_random random = dgf_random_stream(options->run.seed, 0);
    for (int i = 0; i < m->rows; i++)
        for (int j = i + 1; j < m->rows; j++) {
            double length = dgf_gap(atoms->items[i].position, atoms->items[j].position) *
                            (1 + dgf_random_uniform(&random, -options->noise, options->noise));
            dgf_matrix_row(m, i)[j] = dgf_matrix_row(m, j)[i] =
                options->kind == DGF_MATRIX_DISTANCES ? length : length * length;
        }
}

static bool label_by_atoms(dgf_matrix *m, const dgf_model *atoms)
{
    dgf_arena *arena = &dgf_store_of(m)->arena;
    const char **labels = DGF_NEW(arena, const char *, m->rows);
    for (int i = 0; labels && i < m->rows; i++) {
        dgf_phrase name = {""};
        dgf_phrase_add_atom(&name, &atoms->items[i]);
        labels[i] = dgf_arena_string(arena, name.text);
    }
    m->row_labels = m->column_labels = labels;
    return !arena->failed;
}

static bool check_options(const dgf_make_matrix_options *options, dgf_error *error)
{
    if ((unsigned)options->kind >= DGF_MATRIX_TABLE)
        return dgf_fail(error, "the matrix must be of distances, their squares or inner products");
    return (options->noise >= 0 && options->noise < 1) ||
           dgf_fail(error, "the noise must be at least 0 and below 1");
}

dgf_matrix *dgf_make_matrix(const dgf_structure *structure, const dgf_make_matrix_options *given,
                            dgf_error *error)
{
    DGF_SCRATCH(scratch);
    dgf_make_matrix_options options = dgf_make_matrix_options_of(given);
    dgf_model atoms;
    if (!check_options(&options, error) ||
        !dgf_selected_atoms(&scratch, structure, 0, options.select, &atoms, error))
        return NULL;
    dgf_matrix *m = dgf_matrix_new((int)atoms.count, (int)atoms.count, NULL, error);
    if (!m) {
        dgf_error_locate(error, structure->source, 0);
        return NULL;
    }
    fill_distances(m, &atoms, &options);
    if ((options.kind != DGF_MATRIX_GRAM || dgf_gram_of_squared(dgf_matrix_points(m))) &&
        (!options.labels || label_by_atoms(m, &atoms)))
        return m;
    dgf_matrix_free(m);
    dgf_fail_memory(error);
    return NULL;
}
