/* A PyMOL script. It is one block of Python, with every name from a user's file in a quoted string.
 */
#include "base/output.h"
#include "base/words.h"
#include "protocol/modelling/result.h"

#include <stdlib.h>

typedef struct {
    const dgf_result *result;
    const char *models_path;
} script;

static void write_string(dgf_output *output, const char *text)
{
    dgf_output_text(output, "text(b\"");
    for (const unsigned char *c = (const unsigned char *)text; *c; c++)
        dgf_output_format(output,
                          dgf_is_letter((char)*c) || dgf_is_digit((char)*c) || strchr("/._-' ", *c)
                              ? "%c"
                              : "\\x%02x",
                          *c);
    dgf_output_text(output, "\")");
}

static void write_atom(dgf_output *output, const dgf_atom *atom)
{
    dgf_output_text(output, "(");
    write_string(output, atom->chain);
    dgf_output_format(output, ", \"%d%.1s\", ", atom->residue_number,
                      dgf_is_letter(atom->insertion) ? &atom->insertion : "");
    write_string(output, atom->name);
    dgf_output_text(output, "), ");
}

static const char drawing[] =
    "]\n"
    "cmd.load(models, \"ensemble\")\n"
    "cmd.hide(\"everything\", \"ensemble\")\n"
    "cmd.show(\"cartoon\", \"ensemble\")\n"
    "cmd.show(\"sticks\", \"ensemble and organic\")\n"
    "cmd.color(\"gray80\", \"ensemble and elem C\")\n"
    "index = {}\n"
    "cmd.iterate(\"ensemble\", \"found.setdefault((chain, resi, name), index)\", space={\"found\": "
    "index})\n"
    "for first, second, dihedral in violations:\n"
    "    if first in index and second in index:\n"
    "        ends = [\"ensemble and index %d\" % index[end] for end in (first, second)]\n"
    "        name = \"dihedral_violations\" if dihedral else \"distance_violations\"\n"
    "        cmd.distance(name, *ends, label=not dihedral)\n"
    "        cmd.set(\"dash_color\", \"orange\" if dihedral else \"red\", name)\n"
    "        cmd.set(\"dash_radius\", 0.25 if dihedral else 0.1, name)\n"
    "        cmd.show(\"sticks\", \"byres ((%s) or (%s))\" % tuple(ends))\n"
    "cmd.orient(\"ensemble\")\n"
    "print(\"dgfold: %d violated restraints\" % len(violations))\n";

static bool write_script(dgf_output *output, const void *content, dgf_error *error)
{
    DGF_SCRATCH(scratch);
    const script *s = content;
    const dgf_result *r = s->result;
    dgf_model model = dgf_member_model(&scratch, r, r->members.items[0]);
    char *absolute = realpath(s->models_path, NULL);
    dgf_output_text(
        output,
        "# The models, with violated distances in red and dihedrals in orange.\npython\nfrom os "
        "import fsdecode as text\nfrom pymol import cmd\nmodels = ");
    write_string(output, absolute ? absolute : s->models_path);
    free(absolute);
    dgf_output_text(output, "\nviolations = [\n");
    DGF_EACH (v, r->violations) {
        if (!model.items || (*v)->ligand != r->members.items[0]->score.ligand)
            continue;
        dgf_output_text(output, "    (");
        write_atom(output, &model.items[(*v)->first_atom]);
        write_atom(output, &model.items[(*v)->second_atom]);
        dgf_output_text(output, (*v)->dihedral ? "True),\n" : "False),\n");
    }
    dgf_output_text(output, drawing);
    dgf_output_text(output, "python end\n");
    return dgf_had_memory(model.items != NULL, error);
}

bool dgf_ensemble_write_pymol(const dgf_ensemble *ensemble, const char *models_path,
                              const char *path, dgf_error *error)
{
    return dgf_write_file(path, write_script, &(script){(const dgf_result *)ensemble, models_path},
                          error);
}
