/* Solves an instance and writes its coordinates.
 *
 *     cc embed.c $(pkg-config --cflags --libs dgfold) -o embed
 *     ./embed protein.dg protein.pdb
 */
#include <dgfold/dgfold.h>

#include <stdio.h>

int main(int argc, char **argv)
{
    if (argc != 3) {
        fprintf(stderr, "usage: %s INSTANCE OUTPUT\n", argv[0]);
        return 2;
    }
    dgf_error error;
    dgf_embed_options options = dgf_embed_defaults();
    dgf_problem *problem = dgf_problem_read(argv[1], &error);
    dgf_embedding *result = problem ? dgf_embed(problem, &options, &error) : NULL;
    bool written = result && dgf_embedding_write(result, problem, argv[2], &error);
    if (written)
        printf("%s, largest relative error %g\n", dgf_status_name(result->status),
               result->max_relative_error);
    else
        fprintf(stderr, "%s\n", error.message);
    dgf_embedding_free(result);
    dgf_problem_free(problem);
    return written ? 0 : 1;
}
