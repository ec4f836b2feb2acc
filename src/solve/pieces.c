/* Splits a problem where no distance joins it. Fixed points do not join: what lies on their two
 * sides is solved separately, though it shares their frame and counts as one component. */
#include "solve/solver.h"

#include "base/limits.h"
#include "base/sort.h"
#include "linalg/fit.h"

typedef struct {
    int first, count; /* in the list of members */
    bool anchored;    /* to a fixed point */
    double radius;
} cluster;

typedef struct {
    int *members;
    DGF_ARRAY(cluster) list;
} clusters;

/* Members come in breadth-first order, which keeps neighbours close in memory. */
static clusters find_clusters(dgf_arena *arena, const dgf_part *whole)
{
    int count = whole->points.count, used = 0;
    clusters found = {.members = DGF_NEW(arena, int, count)};
    bool *seen = DGF_NEW(arena, bool, count);
    for (int i = 0; seen && i < count; i++)
        seen[i] = dgf_is_fixed(whole->problem, i);
    for (int i = 0; !arena->failed && i < count; i++) {
        if (seen[i])
            continue;
        seen[i] = true;
        found.members[used] = i;
        int size = dgf_graph_spread(&whole->graph, found.members + used, 1, count, seen);
        DGF_PUSH(arena, found.list, (cluster){.first = used, .count = size});
        used += size;
    }
    return found;
}

/* A power of two, so that scaling loses nothing. */
static double choose_scale(const dgf_problem *problem)
{
    dgf_ranked sample[255];
    size_t count = 0, step = problem->distances.count / DGF_COUNT(sample) + 1;
    for (size_t k = 0; k < problem->distances.count; k += step) {
        double length = dgf_typical_length(&problem->distances.items[k]);
        if (length > 0)
            sample[count++] = (dgf_ranked){length, 0};
    }
    dgf_sort_ranked(sample, count);
    return count ? exp2(round(log2(DGF_USUAL_LENGTH / DGF_MAX(sample[count / 2].key, 1e-200)))) : 1;
}

static void normalise_distances(dgf_problem *problem, double scale, bool own_weights)
{
    double heaviest = 0;
    DGF_EACH (distance, problem->distances)
        heaviest = DGF_MAX(heaviest, distance->weight);
    DGF_EACH (distance, problem->distances) {
        distance->lower *= scale;
        distance->upper *= scale;
        double length = own_weights ? 1 : dgf_clamp(dgf_typical_length(distance), 0.2, 1e3);
        double weight = DGF_MAX(distance->weight / heaviest, 1e-12);
        distance->weight = (float)(weight / (length * length));
    }
}

/* p -> (p + before) factor + after; either shift may be NULL. */
static void transform(dgf_points points, const double *before, double factor, const double *after)
{
    for (int i = 0; i < points.count; i++)
        for (int k = 0; k < points.dimension; k++) {
            double *value = &dgf_point(points, i)[k];
            *value = (*value - (before ? before[k] : 0)) * factor + (after ? after[k] : 0);
        }
}

static double radius_of(dgf_points points)
{
    double origin[DGF_MAX_DIMENSION] = {0}, largest = 0;
    for (int i = 0; i < points.count; i++)
        largest = DGF_MAX(largest, dgf_squared_gap(dgf_point(points, i), origin, points.dimension));
    return sqrt(largest);
}

/* Single precision needs coordinates near the origin and of ordinary size. */
static bool solve_normalised(dgf_part *part, dgf_method *method, dgf_search *search,
                             const dgf_pieces *pieces)
{
    double scale = choose_scale(part->problem), centre[DGF_MAX_DIMENSION];
    dgf_centroid(dgf_fixed_points(part->problem, part->points), NULL, centre);
    normalise_distances(part->problem, scale, search->own_weights);
    search->scale = scale;
    transform(part->points, centre, scale, NULL);
    if (part->problem->distances.count > 0 && !method(part, search))
        return false;
    if (pieces->finish && !pieces->finish(part, search, pieces->context))
        return false;
    if (part->problem->fixed_count > 0) {
        transform(part->points, NULL, 1 / scale, centre);
    } else {
        dgf_centroid(part->points, NULL, centre);
        transform(part->points, centre, 1 / scale, NULL);
    }
    return true;
}

static void add_tally(dgf_tally *total, const dgf_tally *piece)
{
    if (piece->starts > 0 && (total->starts == 0 || piece->fine_starts < total->fine_starts)) {
        total->fine_starts = piece->fine_starts;
        total->coarse_starts = piece->coarse_starts;
    }
    total->starts = DGF_MAX(total->starts, piece->starts);
    total->unused_gradients += piece->unused_gradients;
    total->hessians += piece->hessians;
}

static bool solve_cluster(const dgf_part *whole, const int *members, cluster *piece, int *local,
                          dgf_method *method, dgf_search search, dgf_pieces *pieces)
{
    DGF_SCRATCH(scratch);
    dgf_part part;
    search.random = dgf_random_stream(search.job->run.seed, (uint64_t)piece->first);
    if (!dgf_part_cut(&scratch, whole, members + piece->first, piece->count, local, &part) ||
        !solve_normalised(&part, method, &search, pieces))
        return false;
    dgf_part_paste(&part, whole->points);
    piece->anchored = part.problem->fixed_count > 0;
    piece->radius = radius_of(part.points);
    add_tally(&pieces->tally, &search.tally);
    return true;
}

/* Boxes on shelves: rows fill a layer, and layers a cube of the given side. */
typedef struct {
    double side, corner[3], at[3], depth[3];
    int axes;
} shelves;

static dgf_vec3 next_place(shelves *s, double size)
{
    for (int k = 0; k + 1 < s->axes && s->at[k] > 0 && s->at[k] + size > s->side; k++) {
        s->at[k] = 0;
        s->at[k + 1] += s->depth[k + 1];
        s->depth[k + 1] = 0;
    }
    double centre[3] = {0};
    for (int k = 0; k < s->axes; k++) {
        centre[k] = s->corner[k] + s->at[k] + size / 2;
        s->depth[k] = DGF_MAX(s->depth[k], size);
    }
    s->at[0] += size;
    return (dgf_vec3){centre[0], centre[1], centre[2]};
}

/* The first piece stays where it is; the others are stacked beside it. */
static void set_apart(const dgf_part *whole, const clusters *found, const dgf_ranked *order)
{
    double gap = DGF_USUAL_LENGTH / choose_scale(whole->problem), volume = 0;
    shelves s = {.axes = DGF_MIN(whole->points.dimension, 3), .corner = {-INFINITY}};
    const cluster *first = whole->problem->fixed_count ? NULL : &found->list.items[order[0].index];
    for (int i = 0; i < whole->points.count; i++)
        s.corner[0] = DGF_MAX(s.corner[0], dgf_point(whole->points, i)[0] + gap);
    DGF_EACH (piece, found->list)
        volume += piece->anchored || piece == first ? 0 : pow(2 * piece->radius + gap, s.axes);
    s.side = pow(volume, 1.0 / s.axes);
    for (size_t k = 0; k < found->list.count; k++) {
        const cluster *piece = &found->list.items[order[k].index];
        if (piece->anchored || piece == first)
            continue;
        dgf_vec3 place = next_place(&s, 2 * piece->radius + gap);
        const double shift[3] = {place.x, place.y, place.z};
        for (int m = 0; m < piece->count; m++)
            for (int axis = 0; axis < s.axes; axis++)
                dgf_point(whole->points, found->members[piece->first + m])[axis] += shift[axis];
    }
}

static void number_components(const dgf_part *whole, const clusters *found, const dgf_ranked *order,
                              dgf_pieces *pieces)
{
    int anchored_size = whole->problem->fixed_count, anchored = -1, next = 0;
    DGF_EACH (piece, found->list)
        anchored_size += piece->anchored ? piece->count : 0;
    for (int i = 0; i < whole->points.count; i++)
        pieces->component[i] = -1;
    for (size_t k = 0; k < found->list.count; k++) {
        const cluster *piece = &found->list.items[order[k].index];
        if (piece->anchored)
            continue;
        if (anchored < 0 && anchored_size >= piece->count)
            anchored = next++;
        for (int m = 0; m < piece->count; m++)
            pieces->component[found->members[piece->first + m]] = next;
        next++;
    }
    if (anchored < 0 && anchored_size > 0)
        anchored = next++;
    for (int i = 0; i < whole->points.count; i++)
        pieces->component[i] = pieces->component[i] < 0 ? anchored : pieces->component[i];
    pieces->component_count = next;
}

bool dgf_solve_pieces(const dgf_part *whole, dgf_method *method, dgf_search settings,
                      dgf_pieces *pieces)
{
    DGF_SCRATCH(scratch);
    clusters found = find_clusters(&scratch, whole);
    int *local = DGF_NEW(&scratch, int, whole->points.count);
    dgf_ranked *order = DGF_NEW(&scratch, dgf_ranked, found.list.count);
    if (scratch.failed)
        return false;
    for (size_t k = 0; k < found.list.count; k++)
        order[k] = (dgf_ranked){-found.list.items[k].count, (int)k};
    dgf_sort_ranked(order, found.list.count);
    for (size_t k = 0; k < found.list.count; k++)
        if (!solve_cluster(whole, found.members, &found.list.items[order[k].index], local, method,
                           settings, pieces))
            return false;
    if (found.list.count > 0)
        set_apart(whole, &found, order);
    number_components(whole, &found, order, pieces);
    return true;
}
