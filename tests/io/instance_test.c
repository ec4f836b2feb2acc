#include "../support.h"

#include "io/instance.h"

static dgf_problem *parse(const char *content, dgf_error *error)
{
    DGF_SCRATCH(arena);
    dgf_text text = text_of(&arena, content);
    return dgf_instance_parse(&text, error);
}

Test(instance, reads_every_kind_of_line)
{
    dgf_problem *problem = parse("# c\natom 1 . -3B ARG C%201 C\nATOM 2 A 1 ZN ZN\nfixed 2 1 2 3\n"
                                 "1 2 1.5 # exact\n2 1 1.8 5.0 2\n",
                                 NULL);
    cr_assert_not_null(problem);
    const dgf_atom *atoms = dgf_problem_atoms(problem)->items;
    const dgf_distance *last = &problem->distances.items[1];
    cr_assert(!atoms[0].chain[0] && atoms[0].residue_number == -3 && atoms[0].insertion == 'B');
    cr_assert_str_eq(atoms[0].name, "C 1");
    cr_assert_str_eq(atoms[1].element, "Zn");
    cr_assert(problem->fixed[1] && problem->position[1].z == 3);
    cr_assert(last->i == 1 && last->lower == 1.8 && last->upper == 5 && last->weight == 2);
    cr_assert_eq(last->line, 6);
    dgf_problem_free(problem);
}

Test(instance, numbers_the_residues_of_mdjeep_lists)
{
    dgf_problem *problem = parse("1 2 1.4 1.5 N CA ALA ALA\n2 3 2.4 2.4 CA N ALA ALA\n", NULL);
    cr_assert_eq(dgf_problem_atoms(problem)->items[2].residue_number, 2);
    dgf_problem_free(problem);
    problem = parse("2 1 7 6 1.4 1.5 N C ALA GLY\n", NULL);
    cr_assert_eq(dgf_problem_atoms(problem)->items[0].residue_number, 6);
    cr_assert_eq(problem->distances.items[0].upper, 1.5);
    dgf_problem_free(problem);
}

Test(instance, names_line_and_cause)
{
    static const char *const cases[][2] = {
        {"1 2 1\n1 3 5.1 4.0\n", "test:2: lower bound 5.1 exceeds upper bound 4"},
        {"0 1 1\n", "test:1: index 0"},
        {"1 1 1\n", "test:1: a distance from point 1 to itself"},
        {"1 2 nan\n", "test:1: distance 'nan'"},
        {"1 2 -1\n", "test:1: distance -1 is negative"},
        {"1 2\n", "test:1: 2 columns"},
        {"1 99999999999 1\n", "test:1: index 99999999999: the limit"},
        {"fixed 1 0 0 0\nfixed 1 0 0 1\n", "test:2: point 1 is fixed in two places"},
        {"# dgfold instance, format 2\n", "test:1: format 2 needs a later release"},
        {"# nothing\n", "test: no distances"}};
    for (int k = 0; k < DGF_COUNT(cases); k++) {
        dgf_error error;
        cr_assert_null(parse(cases[k][0], &error));
        cr_assert(dgf_starts_with(error.message, cases[k][1]), "%s", error.message);
    }
}
