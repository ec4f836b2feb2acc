#include "protocol/embed.h"

#include "base/output.h"
#include "io/instance.h"
#include "io/structure_file.h"

static bool goes_as_structure(const dgf_problem *problem, int dimension, const char *path)
{
    return dgf_names_structure(path) ||
           (dgf_is_stream(path) && problem->atoms && dimension <= 3 &&
            dgf_model_writable(dgf_problem_atoms(problem), path, NULL));
}

static bool check_format(const dgf_problem *problem, int dimension, const char *path,
                         dgf_error *error)
{
    bool structure = goes_as_structure(problem, dimension, path);
    bool xyz = dgf_has_extension(path, ".xyz");
    if (!structure && !xyz && !dgf_has_extension(path, ".csv") && !dgf_is_stream(path))
        return dgf_fail_at(error, path, 0, "the name must end in .pdb, .cif, .xyz or .csv");
    if ((structure || xyz) && dimension > 3)
        return dgf_fail_at(error, path, 0, "only .csv can hold %d dimensions", dimension);
    if (structure && !problem->atoms)
        return dgf_fail_at(error, path, 0,
                           "PDB and mmCIF need an 'atom' line for every point; write .xyz instead");
    return !structure || dgf_model_writable(dgf_problem_atoms(problem), path, error);
}

bool dgf_embedding_writable(const dgf_problem *problem, int dimension, const char *path,
                            dgf_error *error)
{
    return check_format(problem, dimension, path, error) && dgf_path_writable(path, error);
}

bool dgf_embedding_write(const dgf_embedding *embedding, const dgf_problem *problem,
                         const char *path, dgf_error *error)
{
    DGF_SCRATCH(scratch);
    dgf_point_table table = {dgf_embedded_points(embedding), dgf_problem_atoms(problem)};
    if (embedding->point_count != problem->point_count)
        return dgf_fail(error, "the embedding is not one of this problem");
    if (!check_format(problem, embedding->dimension, path, error))
        return false;
    if (!table.atoms || !goes_as_structure(problem, embedding->dimension, path))
        return dgf_points_write(&table, path, error);
    dgf_structure *structure = dgf_structure_in(&scratch);
    dgf_model *model =
        structure ? dgf_structure_add_model(structure, table.atoms->items, table.atoms->count)
                  : NULL;
    if (!model)
        return dgf_fail_memory(error);
    for (int i = 0; i < table.points.count; i++) {
        model->items[i].position = dgf_point_vec3(table.points, i);
        memset(model->items[i].anisotropy, 0, sizeof model->items[i].anisotropy);
    }
    return dgf_structure_write(structure, path, error);
}
