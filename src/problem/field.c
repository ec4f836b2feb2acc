#include "problem/field.h"

#include "base/simd.h"

/* Threads share out chunks of this many slices, whose energies are then added in order. */
enum { CHUNK = 16 };

/* Below this many distances, waking threads costs more than it saves. */
enum { WORTH_THREADS = 20000 };

static int chunk_count(const dgf_field *field)
{
    return ((int)field->springs.count + CHUNK - 1) / CHUNK;
}

dgf_field *dgf_field_new(dgf_arena *arena, const dgf_problem *problem, const dgf_graph *graph,
                         int dimension)
{
    dgf_field *field = DGF_NEW(arena, dgf_field, 1);
    if (!field)
        return NULL;
    int planes = (dimension + 3) / 4, stride = problem->point_count + 1;
    int free_count = dgf_free_count(problem);
    size_t slots = (size_t)planes * (size_t)stride;
    *field = (dgf_field){.kernels = dgf_kernels_best(),
                         .threads = 1,
                         .size = 4 * (size_t)planes * (size_t)free_count,
                         .problem = problem,
                         .frame = {dgf_arena_aligned(arena, slots, sizeof(dgf_float4)),
                                   dgf_arena_aligned(arena, slots, sizeof(dgf_float4)), planes,
                                   stride, free_count},
                         .springs = dgf_pack_springs(arena, problem, graph),
                         .stiffness = DGF_NEW(arena, float, free_count)};
    field->preconditioner = dgf_arena_aligned(arena, field->size, sizeof(float));
    field->chunk_energy = DGF_NEW(arena, double, chunk_count(field));
    if (problem->terms && !arena->failed)
        field->extras = dgf_extras_new(arena, problem);
    if (arena->failed)
        return NULL;
    for (int i = 0; i < free_count; i++)
        DGF_EACH_LINK (link, graph, i)
            field->stiffness[i] += problem->distances.items[link->edge].weight;
    dgf_field_precondition(field);
    return field;
}

static size_t variable(const dgf_field *field, int point, int axis)
{
    return 4 * ((size_t)(axis / 4) * (size_t)field->frame.free_count + (size_t)point) + axis % 4;
}

void dgf_field_precondition(dgf_field *field)
{
    /* A spring acts along one direction in three. */
    for (int i = 0; i < field->frame.free_count; i++)
        for (int k = 0; k < 4 * field->frame.planes; k++)
            field->preconditioner[variable(field, i, k)] =
                0.5F / (field->stiffness[i] / 3 + field->squeeze[k] + 1e-12F);
}

void dgf_field_load(dgf_field *field, dgf_points points, double *x)
{
    const dgf_frame *frame = &field->frame;
    for (int i = 0; i < points.count; i++)
        for (int k = 0; k < 4 * frame->planes; k++) {
            double value = k < points.dimension ? dgf_point(points, i)[k] : 0;
            frame->x[k / 4 * frame->stride + i].at[k % 4] = (float)value;
            if (i < frame->free_count)
                x[variable(field, i, k)] = value;
        }
}

void dgf_field_store(const dgf_field *field, const double *x, dgf_points points)
{
    for (int i = 0; i < field->frame.free_count; i++)
        for (int k = 0; k < points.dimension; k++)
            dgf_point(points, i)[k] = x[variable(field, i, k)];
}

/* Rounds one plane's variables to floats, and starts its gradient with the squeeze's. */
DGF_VECTORISED static double enter_plane(const double *x, size_t size, const float *squeeze,
                                         float *restrict rounded, float *restrict gradient)
{
    float weight[DGF_SLICE], sum[DGF_SLICE] = {0};
    for (int k = 0; k < DGF_SLICE; k++)
        weight[k] = squeeze[k % 4];
    size_t at = 0;
    for (; at + DGF_SLICE <= size; at += DGF_SLICE)
#pragma omp simd
        for (int k = 0; k < DGF_SLICE; k++) {
            float value = rounded[at + k] = (float)x[at + k];
            gradient[at + k] = 2 * weight[k] * value;
            sum[k] += weight[k] * value * value;
        }
    double energy = 0;
    for (; at < size; at++) {
        float value = rounded[at] = (float)x[at];
        gradient[at] = 2 * squeeze[at % 4] * value;
        energy += squeeze[at % 4] * value * value;
    }
    for (int k = 0; k < DGF_SLICE; k++)
        energy += sum[k];
    return energy;
}

DGF_VECTORISED static void widen(const float *from, size_t size, double *to)
{
#pragma omp simd
    for (size_t k = 0; k < size; k++)
        to[k] = from[k];
}

static void spring_chunk(dgf_field *field, int chunk)
{
    int first = chunk * CHUNK, count = DGF_MIN(CHUNK, (int)field->springs.count - first);
    field->chunk_energy[chunk] =
        field->kernels->springs(field->springs.items + first, count, &field->frame);
}

static double spring_energy(dgf_field *field)
{
    int chunks = chunk_count(field);
    if (field->threads > 1 && field->problem->distances.count >= WORTH_THREADS) {
#pragma omp parallel for schedule(static) num_threads(field->threads)
        for (int c = 0; c < chunks; c++)
            spring_chunk(field, c);
    } else {
        for (int c = 0; c < chunks; c++)
            spring_chunk(field, c);
    }
    double energy = 0;
    for (int c = 0; c < chunks; c++)
        energy += field->chunk_energy[c];
    return energy;
}

double dgf_field_evaluate(void *context, const double *x, double *gradient)
{
    dgf_field *field = context;
    const dgf_frame *frame = &field->frame;
    size_t size = 4 * (size_t)frame->free_count, stride = (size_t)frame->stride;
    double energy = 0;
    for (size_t p = 0; p < (size_t)frame->planes; p++)
        energy +=
            enter_plane(x + p * size, size, field->squeeze + 4 * p,
                        (float *)(frame->x + p * stride), (float *)(frame->gradient + p * stride));
    energy += spring_energy(field);
    if (field->extras)
        energy += dgf_extras_evaluate(field->extras, field->kernels, frame);
    for (size_t p = 0; p < (size_t)frame->planes; p++)
        widen((const float *)(frame->gradient + p * stride), size, gradient + p * size);
    return energy;
}
