#include "io/instance.h"

#include "base/output.h"

static void write_name(dgf_output *output, const char *name)
{
    dgf_output_text(output, *name ? " " : " .");
    for (const char *c = name; *c; c++)
        if (strchr(" #%", *c) || dgf_equal(name, "."))
            dgf_output_format(output, "%%%02X", *c);
        else
            dgf_output_bytes(output, (unsigned char)*c < ' ' ? "?" : c, 1);
}

static void write_atoms(dgf_output *output, const dgf_model *atoms)
{
    DGF_EACH (atom, *atoms) {
        dgf_output_format(output, "atom %td", atom - atoms->items + 1);
        write_name(output, atom->chain);
        dgf_output_format(output, " %d%.1s", atom->residue_number, &atom->insertion);
        write_name(output, atom->residue_name);
        write_name(output, atom->name);
        dgf_output_format(output, " %s\n", atom->element);
    }
}

static void write_distance(dgf_output *output, const dgf_distance *d)
{
    dgf_output_format(output, "%d %d %.17g", d->i + 1, d->j + 1, d->lower);
    if (d->upper != d->lower || d->weight != 1)
        dgf_output_format(output, " %.17g", d->upper);
    if (d->weight != 1)
        dgf_output_format(output, " %.9g", d->weight);
    dgf_output_text(output, "\n");
}

static bool write_instance(dgf_output *output, const void *content, dgf_error *error)
{
    (void)error;
    const dgf_problem *problem = content;
    dgf_output_format(output, DGF_INSTANCE_HEADING "%d\n", DGF_INSTANCE_FORMAT);
    if (problem->atoms)
        write_atoms(output, dgf_problem_atoms(problem));
    for (int i = 0; i < problem->point_count; i++)
        if (dgf_is_fixed(problem, i))
            dgf_output_format(output, "fixed %d %.17g %.17g %.17g\n", i + 1, problem->position[i].x,
                              problem->position[i].y, problem->position[i].z);
    DGF_EACH (distance, problem->distances)
        write_distance(output, distance);
    return true;
}

bool dgf_problem_write(const dgf_problem *problem, const char *path, dgf_error *error)
{
    if (!dgf_has_extension(path, ".dg") && !dgf_is_stream(path))
        return dgf_fail_at(error, path, 0, "the name of an instance must end in .dg or .dg.gz");
    return dgf_write_file(path, write_instance, problem, error);
}
