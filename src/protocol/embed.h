/* The steps of `embed` that surround the method. */
#ifndef DGF_PROTOCOL_EMBED_H
#define DGF_PROTOCOL_EMBED_H

#include <dgfold/embed.h>

#include "chem/hands.h"
#include "problem/part.h"

/* Refuses settings that are out of range or belong to another method, and problems too large. */
bool dgf_check_embed_options(const dgf_problem *problem, const dgf_embed_options *options,
                             dgf_error *error);

/* Turns solved parts into their natural mirror image. */
typedef struct {
    dgf_hand_clues clues;
    int *clue_at; /* one more than the clue that starts at each point */
    int *local;   /* zero between calls */
} dgf_hand_guide;

dgf_hand_guide dgf_hand_guide_of(dgf_arena *arena, const dgf_problem *problem);

/* Reflects the free points if most clues ask for it, and the fixed points lie in one plane. */
bool dgf_choose_hand(const dgf_hand_guide *guide, dgf_part *part);

/* Moves each piece that is a mere fragment of a residue next to the rest of that residue. */
bool dgf_return_strays(const dgf_problem *problem, const dgf_embedding *embedding);

/* Tells of separate pieces, loose points, wrong hands and the worst violations. */
void dgf_describe_embedding(const dgf_problem *problem, const dgf_hand_guide *guide,
                            const dgf_embedding *embedding, double tolerance, dgf_notes *notes);

static inline dgf_points dgf_embedded_points(const dgf_embedding *embedding)
{
    return (dgf_points){(double *)embedding->coordinates, embedding->point_count,
                        embedding->dimension};
}

static inline double dgf_clue_vote(const dgf_hand_clue *clue, dgf_points points, const int *at)
{
    return clue->weight * dgf_triple(dgf_point_vec3(points, at[0]), dgf_point_vec3(points, at[1]),
                                     dgf_point_vec3(points, at[2]), dgf_point_vec3(points, at[3]));
}

#endif
