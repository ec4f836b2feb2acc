/* The points of a repaired matrix, with or without the names of atoms. */
#include <dgfold/nearest.h>

#include "base/output.h"
#include "chem/selection.h"
#include "io/matrix.h"
#include "io/structure_file.h"
#include "protocol/embed.h"

static bool goes_as_atoms(dgf_point_names names, int rank, const char *path)
{
    return dgf_names_structure(path) || dgf_has_extension(path, ".xyz") ||
           (dgf_is_stream(path) && names.structure && rank >= 1 && rank <= 3);
}

/* Leaves `atoms` empty if there are no names. */
static bool find_names(dgf_arena *arena, dgf_point_names names, int count, dgf_model *atoms,
                       dgf_error *error)
{
    const char *select = names.select ? names.select : "polymer";
    *atoms = (dgf_model){0};
    if (!names.structure)
        return true;
    if (!dgf_selected_atoms(arena, names.structure, 0, select, atoms, error))
        return false;
    return (int)atoms->count == count ||
           dgf_fail_at(error, names.structure->source, 0,
                       "the selection '%s' has %zu atoms, but the matrix has %d rows", select,
                       atoms->count, count);
}

static bool check_format(dgf_point_names names, const dgf_model *atoms, int rank, const char *path,
                         dgf_error *error)
{
    if (!goes_as_atoms(names, rank, path))
        return dgf_matrix_writable(path, NULL) ||
               dgf_fail_at(error, path, 0,
                           "the name must end in .csv, .tsv, .txt, .npy, .xyz, .pdb or .cif");
    if (rank < 1 || rank > 3)
        return dgf_fail_at(error, path, 0,
                           "this format holds three dimensions; give --rank 3, or write .csv");
    if (!names.structure && dgf_names_structure(path))
        return dgf_fail_at(error, path, 0,
                           "PDB and mmCIF need names for the points; give --structure, or write "
                           ".xyz");
    return !names.structure || dgf_model_writable(atoms, path, error);
}

bool dgf_repaired_points_writable(int count, int rank, dgf_point_names names, const char *path,
                                  dgf_error *error)
{
    DGF_SCRATCH(scratch);
    dgf_model atoms;
    return find_names(&scratch, names, count, &atoms, error) &&
           check_format(names, &atoms, rank, path, error) && dgf_path_writable(path, error);
}

/* Places the atoms at the points, or at their mirror image if that is the natural one. */
static void place_naturally(dgf_arena *arena, dgf_points points, dgf_model *atoms)
{
    dgf_hand_clues clues = dgf_find_hand_clues(arena, atoms);
    double votes = 0;
    DGF_EACH (clue, clues)
        votes += dgf_clue_vote(clue, points, clue->point);
    for (int i = 0; i < points.count; i++) {
        atoms->items[i].position = dgf_scale(dgf_point_vec3(points, i), votes < 0 ? -1 : 1);
        memset(atoms->items[i].anisotropy, 0, sizeof atoms->items[i].anisotropy);
    }
}

bool dgf_repaired_write_points(const dgf_repaired *repaired, dgf_point_names names,
                               const char *path, dgf_error *error)
{
    DGF_SCRATCH(scratch);
    dgf_points points = dgf_matrix_points(repaired->coordinates);
    dgf_model atoms;
    if (!find_names(&scratch, names, points.count, &atoms, error) ||
        !check_format(names, &atoms, points.dimension, path, error))
        return false;
    if (!goes_as_atoms(names, points.dimension, path))
        return dgf_matrix_write(repaired->coordinates, path, error);
    if (!names.structure)
        return dgf_points_write(&(dgf_point_table){points, NULL}, path, error);
    place_naturally(&scratch, points, &atoms);
    dgf_structure *structure = dgf_structure_in(&scratch);
    if (scratch.failed || !dgf_structure_add_model(structure, atoms.items, atoms.count))
        return dgf_fail_memory(error);
    return dgf_structure_write(structure, path, error);
}
