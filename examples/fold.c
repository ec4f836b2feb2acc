/* Folds a molecule from restraint files, writes the best models and lists what they violate.
 *
 *     cc fold.c $(pkg-config --cflags --libs dgfold) -o fold
 *     ./fold protein.pdb protein.nef
 */
#include <dgfold/modelling.h>

#include <stdio.h>

static void print_notes(const dgf_notes *notes)
{
    for (size_t k = 0; k < dgf_notes_count(notes); k++)
        fprintf(stderr, "%s\n", dgf_notes_get(notes, k));
}

static void print_scores(const dgf_ensemble *ensemble)
{
    printf("%s, precision %.2f A\n", dgf_status_name(ensemble->status), ensemble->precision);
    for (int k = 0; k < ensemble->model_count; k++)
        printf("model %d: energy %.1f, largest violation %.2f A\n", k + 1,
               ensemble->models[k]->energy, ensemble->models[k]->max_violation);
    for (int k = 0; k < ensemble->violation_count; k++) {
        const dgf_violation *v = ensemble->violations[k];
        printf("%s:%d: %s is off by up to %.2f %s\n", v->file, v->line, v->atoms, v->max,
               v->dihedral ? "degrees" : "A");
    }
}

static dgf_ensemble *fold(const char *const *paths, int count, const char *output, dgf_error *error)
{
    dgf_reading_options reading = dgf_reading_defaults();
    dgf_restraints *restraints = dgf_restraints_read(paths, count, &reading, error);
    if (!restraints)
        return NULL;
    print_notes(dgf_restraints_notes(restraints));

    dgf_modelling_options options = dgf_modelling_defaults();
    options.conformers = 8;
    options.keep = 4;
    options.output = output;
    dgf_ensemble *ensemble = dgf_fold(restraints, NULL, &options, error);
    dgf_restraints_free(restraints);
    return ensemble;
}

int main(int argc, char **argv)
{
    if (argc < 3) {
        fprintf(stderr, "usage: %s OUTPUT RESTRAINTS...\n", argv[0]);
        return 2;
    }
    dgf_error error;
    dgf_ensemble *ensemble = fold((const char *const *)argv + 2, argc - 2, argv[1], &error);
    int status = 0;
    if (ensemble && dgf_ensemble_write(ensemble, argv[1], &error)) {
        print_notes(ensemble->notes);
        print_scores(ensemble);
        status = ensemble->met ? 0 : 1;
    } else {
        fprintf(stderr, "%s\n", error.message);
        status = error.kind == DGF_ERROR_INPUT ? 2 : 3;
    }
    dgf_ensemble_free(ensemble);
    return status;
}
