#include "io/structure_file.h"

#include "base/limits.h"
#include "chem/roles.h"
#include "io/gemmi/bridge.h"
#include "io/pdb.h"

bool dgf_looks_like_structure(const dgf_text *text)
{
    return dgf_text_find_line(text, "ATOM ") || dgf_text_find_line(text, "HETATM") ||
           dgf_text_find_line(text, "_atom_site.");
}

/* Parsing takes many times the size of the text, so the rows are counted first. Those of one
 * model end alike, in its number. */
static bool check_mmcif_size(const dgf_text *text, dgf_error *error)
{
    size_t rows = 0;
    char model = '\0';
    for (const char *line = text->bytes; *line; line = strchr(line, '\n') + 1) {
        if (!dgf_starts_with(line, "ATOM ") && !dgf_starts_with(line, "HETATM "))
            continue;
        const char *last = strchr(line, '\n') - 1;
        while (dgf_is_blank(*last))
            last--;
        rows = *last == model ? rows + 1 : 1;
        model = *last;
        if (rows > DGF_MAX_ATOMS)
            return dgf_fail_at(error, text->path, 0, "the limit is 2 million atoms");
    }
    return true;
}

static bool parse(dgf_text *text, dgf_structure *structure, dgf_error *error)
{
    bool mmcif = dgf_text_find_line(text, "data_") != NULL;
    if (mmcif ? !check_mmcif_size(text, error) ||
                    !dgf_gemmi_read_mmcif(text->bytes, text->size, structure, error)
              : text->size > 0 && !dgf_pdb_read(text, structure, error))
        return false;
    if (structure->models.count == 0)
        return dgf_fail_at(error, text->path, 0, "no atoms: this is not a PDB or mmCIF structure");
    DGF_EACH (model, structure->models) {
        DGF_EACH (atom, *model)
            if (mmcif && dgf_equal(atom->element, "X"))
                dgf_guess_element(atom, false);
        dgf_assign_roles(model);
    }
    return dgf_had_memory(!structure->arena.failed, error);
}

dgf_structure *dgf_structure_parse(dgf_text *text, dgf_error *error)
{
    dgf_structure *structure = dgf_structure_new();
    if (structure)
        structure->source = dgf_arena_string(&structure->arena, text->path);
    if (dgf_had_memory(structure && structure->source, error) && parse(text, structure, error))
        return structure;
    dgf_structure_free(structure);
    return NULL;
}

dgf_structure *dgf_structure_read(const char *path, dgf_error *error)
{
    DGF_SCRATCH(scratch);
    dgf_text text;
    return dgf_text_read(&scratch, path, &text, error) ? dgf_structure_parse(&text, error) : NULL;
}

bool dgf_names_mmcif(const char *path)
{
    return dgf_has_extension(path, ".cif") || dgf_has_extension(path, ".mmcif");
}

static bool names_pdb(const char *path)
{
    return dgf_has_extension(path, ".pdb") || dgf_has_extension(path, ".ent");
}

bool dgf_names_structure(const char *path)
{
    return names_pdb(path) || dgf_names_mmcif(path);
}

bool dgf_model_writable(const dgf_model *model, const char *path, dgf_error *error)
{
    if (dgf_names_mmcif(path) || dgf_has_extension(path, ".xyz"))
        return true;
    if (!names_pdb(path) && !dgf_is_stream(path))
        return dgf_fail_at(error, path, 0,
                           "the name of a structure must end in .pdb, .cif or .xyz");
    return !model || dgf_pdb_can_hold(model, path, error);
}

static void write_xyz_row(dgf_output *output, const char *element, dgf_vec3 p)
{
    dgf_output_format(output, "%s %.17g %.17g %.17g\n", element, p.x, p.y, p.z);
}

static bool write_models_xyz(dgf_output *output, const void *content, dgf_error *error)
{
    (void)error;
    const dgf_structure *structure = content;
    DGF_EACH (model, structure->models) {
        dgf_output_format(output, "%zu\nmodel %td\n", model->count,
                          model - structure->models.items + 1);
        DGF_EACH (atom, *model)
            write_xyz_row(output, atom->element, atom->position);
    }
    return true;
}

bool dgf_structure_write(const dgf_structure *structure, const char *path, dgf_error *error)
{
    DGF_EACH (model, structure->models)
        if (!dgf_model_writable(model, path, error))
            return false;
    dgf_writer *writer = dgf_names_mmcif(path)             ? dgf_gemmi_write_mmcif
                         : dgf_has_extension(path, ".xyz") ? write_models_xyz
                                                           : dgf_gemmi_write_pdb;
    return dgf_write_file(path, writer, structure, error);
}

static bool write_points_xyz(dgf_output *output, const void *content, dgf_error *error)
{
    (void)error;
    const dgf_point_table *table = content;
    dgf_output_format(output, "%d\ndgfold\n", table->points.count);
    for (int i = 0; i < table->points.count; i++)
        write_xyz_row(output, table->atoms ? table->atoms->items[i].element : "X",
                      dgf_point_vec3(table->points, i));
    return true;
}

static bool write_points_csv(dgf_output *output, const void *content, dgf_error *error)
{
    (void)error;
    dgf_points points = ((const dgf_point_table *)content)->points;
    for (int i = 0; i < points.count; i++)
        for (int k = 0; k < points.dimension; k++)
            dgf_output_format(output, "%.17g%c", dgf_point(points, i)[k],
                              k + 1 < points.dimension ? ',' : '\n');
    return true;
}

bool dgf_points_write(const dgf_point_table *table, const char *path, dgf_error *error)
{
    bool csv = dgf_has_extension(path, ".csv") || table->points.dimension > 3;
    return dgf_write_file(path, csv ? write_points_csv : write_points_xyz, table, error);
}
