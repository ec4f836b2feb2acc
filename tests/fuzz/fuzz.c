/* libFuzzer's entry for each parser: fuzz --target=NAME CORPUS. What a parser accepts is also put
 * through the steps that follow it. */
#include "chem/selection.h"
#include "io/instance.h"
#include "io/matrix.h"
#include "io/restraints/reader.h"
#include "io/sequence_read.h"
#include "io/structure_file.h"
#include "protocol/convert.h"
#include "protocol/modelling/shards.h"

#include <stdio.h>
#include <stdlib.h>

static dgf_error error;

/* A refusal must give its cause. */
static bool checked(bool ok)
{
    if (!ok && (error.kind != DGF_ERROR_INPUT || !error.message[0]))
        abort();
    return ok;
}

static void instance(dgf_arena *arena, dgf_text *text)
{
    (void)arena;
    dgf_problem *problem = dgf_instance_parse(text, &error);
    if (checked(problem != NULL) && problem->point_count < 1000)
        checked(dgf_problem_write(problem, "/dev/null", &error));
    dgf_problem_free(problem);
}

static void structure(dgf_arena *arena, dgf_text *text)
{
    (void)arena;
    dgf_structure *read = dgf_structure_parse(text, &error);
    if (checked(read != NULL)) {
        dgf_ensemble *ensemble = dgf_check(read, NULL, NULL, &error);
        checked(ensemble != NULL);
        checked(dgf_structure_write(read, "/dev/null", &error));
        dgf_ensemble_free(ensemble);
    }
    dgf_structure_free(read);
}

static void set_up_problem(dgf_arena *arena, const dgf_restraints *r)
{
    dgf_notes notes = {.arena = arena};
    dgf_scene scene = dgf_scene_new(arena, r, &notes, &error);
    dgf_atom_problem atoms;
    if (r->sequence.residues.count < 100 && dgf_scene_take_sequence(&scene, &r->sequence) &&
        checked(dgf_scene_build(&scene, false)))
        dgf_atom_problem_new(arena, &scene.molecule, &scene.binding, NULL, &atoms);
}

static void restraints(dgf_arena *arena, dgf_text *text)
{
    dgf_reading_options options = dgf_reading_defaults();
    dgf_restraints *r = dgf_restraints_new();
    dgf_conversion done = {0};
    if (checked(dgf_restraints_parse(r, text, &options, &error)) &&
        r->sequence.residues.count < 100) {
        dgf_reader peptide = {r, &options, text, {.path = "peptide"}, &error};
        dgf_infer_sequence(r);
        if (r->sequence.residues.count == 0 && dgf_reader_add_letters(&peptide, "GACDKLFPVC", 1))
            r->sequence = peptide.sequence;
        dgf_adopt_chain_names(r);
        if (checked(dgf_convert(r, NULL, &done, &error)))
            set_up_problem(arena, r);
    }
    dgf_restraints_free(r);
}

static void sequence(dgf_arena *arena, dgf_text *text)
{
    dgf_restraints *r = dgf_restraints_new();
    if (checked(dgf_sequence_parse(text, 1, &r->library, &r->sequence, &r->notes, &error)))
        set_up_problem(arena, r);
    dgf_restraints_free(r);
}

static void ligands(dgf_arena *arena, dgf_text *text)
{
    dgf_ligands found = {0};
    checked(dgf_ligands_of_text(arena, text, &found, &error));
    DGF_EACH (ligand, found) {
        dgf_restraints *r = dgf_restraints_new();
        dgf_sequence_add(&r->arena, &r->sequence, "L", 1, "LIG")->own = ligand->template;
        set_up_problem(arena, r);
        dgf_restraints_free(r);
    }
}

static void shard(dgf_arena *arena, dgf_text *text)
{
    dgf_shard_record record;
    checked(dgf_shard_parse(arena, text, &record, &error));
}

static void selection(dgf_arena *arena, dgf_text *text)
{
    dgf_atom atom = {
        .chain = "A", .residue_name = "ALA", .name = "CA", .element = "C", .residue_number = 20};
    (void)arena;
    const char *line = dgf_text_line(text);
    checked(dgf_select(&(dgf_model){&atom, 1, 1}, NULL, line ? line : "", (bool[1]){0}, &error));
}

static void matrix(dgf_arena *arena, dgf_text *text)
{
    dgf_matrix *read = dgf_matrix_parse(arena, text, (dgf_matrix_kind)(text->size % 2), &error);
    checked(read != NULL);
    dgf_matrix_free(read);
}

/* The file's name picks the dialect where its content does not. */
static const struct target {
    const char *name, *path;
    void (*run)(dgf_arena *, dgf_text *);
} targets[] = {{"instance", "f.dg", instance},   {"structure", "f", structure},
               {"nef", "f.nef", restraints},     {"nmrstar", "f.str", restraints},
               {"xplor", "f.tbl", restraints},   {"cyana", "f.upl", restraints},
               {"bundle", "f.mr", restraints},   {"talos", "f.tab", restraints},
               {"contacts", "f.rr", restraints}, {"sequence", "f.seq", sequence},
               {"sdf", "f.sdf", ligands},        {"mol2", "f.mol2", ligands},
               {"monomer", "f.cif", ligands},    {"shard", "f", shard},
               {"selection", "f", selection},    {"matrix", "f", matrix}},
  *chosen;

int LLVMFuzzerInitialize(const int *count, char ***words)
{
    for (int k = 0; k < *count * DGF_COUNT(targets); k++) {
        const char *word = (*words)[k % *count];
        if (dgf_starts_with(word, "--target=") &&
            dgf_equal(word + strlen("--target="), targets[k / *count].name))
            chosen = &targets[k / *count];
    }
    if (!chosen) {
        fputs("usage: fuzz --target=NAME CORPUS; see scripts/fuzz\n", stderr);
        exit(2);
    }
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    DGF_SCRATCH(arena);
    dgf_text text = {.path = chosen->path, .bytes = DGF_NEW(&arena, char, size + 2), .size = size};
    error = (dgf_error){0};
    memcpy(text.bytes, bytes, size);
    if (chosen->run == matrix || checked(dgf_text_decode(&arena, &text, &error)))
        chosen->run(&arena, &text);
    return 0;
}
