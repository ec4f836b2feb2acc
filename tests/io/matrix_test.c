#include "../support.h"

#include "io/matrix.h"

/* Random edits of good files give a matrix that passes its checks, or a message; never a crash. */
Test(matrix, survives_damaged_text)
{
    static const char *const seeds[] = {"t\n,a,b,c\na,0,1,2\nb,1,0,\"1,5\"\nc,2,\"1,5\",0\n",
                                        "3\na\nb 1\nc 2 1\n", ";1;2\n;;1\n", "1 2 3\n2 1\n4\n"};
    static const char alphabet[] = "\n\n,,;\t \"#-.a01";
    dgf_random random = dgf_random_stream(1, 0);
    int accepted = 0;
    for (int trial = 0; trial < 20000; trial++) {
        DGF_SCRATCH(arena);
        char *content = dgf_arena_string(&arena, seeds[trial % DGF_COUNT(seeds)]);
        for (int edits = dgf_random_below(&random, 6); edits > 0; edits--)
            content[dgf_random_below(&random, (int)strlen(content))] =
                alphabet[dgf_random_below(&random, sizeof alphabet - 1)];
        dgf_text text = text_of(&arena, content);
        dgf_matrix_kind kind = (dgf_matrix_kind)dgf_random_below(&random, 4);
        dgf_error error = {0};
        dgf_matrix *matrix = dgf_matrix_parse(&arena, &text, kind, &error);
        cr_assert(matrix ? dgf_matrix_check(matrix, kind, true, NULL)
                         : error.kind == DGF_ERROR_INPUT && dgf_starts_with(error.message, "test:"),
                  "%s", content);
        accepted += matrix != NULL;
        dgf_matrix_free(matrix);
    }
    cr_assert_gt(accepted, 2000);
}
