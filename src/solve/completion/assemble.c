/* Branch and prune (Lavor, Liberti, Maculan and Mucherino), over rigid bodies as well as points. A
 * body that hangs on d points has two poses, mirror images, and only later ties tell which is
 * right. At a dead end the search goes back to the latest joint that could be to blame, passing
 * over those that have nothing to do with it (Dechter's graph-based backjumping). */
#include "solve/completion/bodies.h"

#include <string.h>

/* The evaluations of ties that going back may cost: a few tenths of a second. */
#define MOST_WORK 4e6

/* Poses are found again rather than stored: each joint has a random stream of its own. */
typedef struct {
    dgf_part *part;
    const dgf_plan *plan;
    double allowed, work;
    uint64_t seed;
    unsigned char *choice, *options; /* for each joint: the pose taken, and how many there are */
    unsigned char *furthest;         /* the choices that led furthest */
    bool *suspect;
} assembly;

static bool place(assembly *a, int number)
{
    const dgf_joint *joint = &a->plan->joints.items[number];
    dgf_points points = a->part->points;
    dgf_poses poses;
    if (!dgf_find_poses(joint, points, a->allowed, dgf_random_stream(a->seed, (uint64_t)number),
                        &poses))
        return false;
    a->work += poses.work + 10;
    a->options[number] = (unsigned char)poses.count;
    for (int m = 0; m < joint->body.points.count; m++) {
        int point = joint->body.member[m];
        if (a->plan->placed_by[point] != number)
            continue;
        dgf_point_copy(points, point, joint->body.points, m);
        dgf_motion_apply(&poses.motion[a->choice[number]],
                         (dgf_points){dgf_point(points, point), 1, points.dimension});
    }
    return true;
}

/* The joint to try again, with its next choice made; 0 if there is none. */
static int jump_back(assembly *a, int number)
{
    a->suspect[number] = true;
    for (; number > 0; a->choice[number--] = 0) {
        const dgf_joint *joint = &a->plan->joints.items[number];
        if (!a->suspect[number])
            continue;
        if (++a->choice[number] < a->options[number])
            break;
        for (int t = 0; t < joint->tie_count; t++)
            a->suspect[a->plan->placed_by[joint->ties[t].anchor]] = true;
    }
    return number;
}

static bool search_choices(assembly *a, dgf_job *job, bool *complete)
{
    int count = (int)a->plan->joints.count, number = 1, deepest = 0;
    while (number > 0 && number < count && a->work < MOST_WORK && !dgf_job_should_stop(job)) {
        double before = a->work;
        if (!place(a, number))
            return false;
        if (number > deepest) {
            a->work = before; /* a joint's first placement is owed in any case */
            deepest = number;
            if (a->options[number] == 0)
                memcpy(a->furthest, a->choice, (size_t)number);
        }
        number = a->options[number] > 0 ? number + 1 : jump_back(a, number);
    }
    *complete = number == count;
    return true;
}

bool dgf_assemble(dgf_part *part, const dgf_plan *plan, double allowed, dgf_search *search,
                  int *misplaced)
{
    DGF_SCRATCH(scratch);
    int count = (int)plan->joints.count;
    assembly a = {part,
                  plan,
                  allowed,
                  0,
                  dgf_random_bits(&search->random),
                  DGF_NEW(&scratch, unsigned char, count),
                  DGF_NEW(&scratch, unsigned char, count),
                  DGF_NEW(&scratch, unsigned char, count),
                  DGF_NEW(&scratch, bool, count)};
    const dgf_body *first = &plan->joints.items[0].body;
    bool complete = false;
    for (int m = 0; m < first->points.count; m++)
        dgf_point_copy(part->points, first->member[m], first->points, m);
    if (scratch.failed || !search_choices(&a, search->job, &complete))
        return false;
    a.choice = a.furthest;
    for (int number = 1; !complete && number < count; number++)
        if (!place(&a, number))
            return false;
    *misplaced = 0;
    for (int i = 0; i < part->points.count; i++)
        *misplaced += plan->placed_by[i] > 0 && a.options[plan->placed_by[i]] == 0;
    return true;
}
