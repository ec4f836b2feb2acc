/* Sums and contacts. Few of their pairs feel a force at any time, and adding forces to scattered
 * points is the costly part. So those few are queued, and served in full vectors. */
#include "problem/kernels/lanes.h"

enum { QUEUE_LENGTH = 512 };

/* The gradient of point i gains factor (x_i - x_j), and that of j loses it. */
typedef struct {
    int i[QUEUE_LENGTH + DGF_SLICE], j[QUEUE_LENGTH + DGF_SLICE];
    float factor[QUEUE_LENGTH + DGF_SLICE];
} pair_queue;

static void serve(pair_queue *queue, int count, const dgf_frame *frame)
{
    for (int k = count; k % DGF_LANES; k++) {
        queue->i[k] = queue->j[k] = frame->stride - 1;
        queue->factor[k] = 0;
    }
    dgf_float4 *x = frame->x, *gradient = frame->gradient;
    for (int k = 0; k < count; k += DGF_LANES) {
        quad offset = quad_sub(gather(x, queue->i + k), gather(x, queue->j + k));
        lanes factor = load(queue->factor + k);
        scatter_add(gradient, queue->i + k, quad_scale(factor, offset));
        scatter_add(gradient, queue->j + k, quad_scale(-factor, offset));
    }
}

/* Queues the pairs whose factor is not zero, and returns the queue's new length. */
DGF_INLINE int enqueue(pair_queue *queue, int count, const int *i, const int *j, lanes factor,
                       const dgf_frame *frame)
{
    unsigned bits = lane_bits(less(all(0), magnitude(factor)));
    keep_lanes(queue->i + count, bits, i);
    keep_lanes(queue->j + count, bits, j);
    keep_lanes(queue->factor + count, bits, &factor);
    count += DGF_LANES == 1 ? (int)bits : __builtin_popcount(bits);
    if (count < QUEUE_LENGTH)
        return count;
    serve(queue, count, frame);
    return 0;
}

DGF_INLINE lanes squared_gap(const dgf_float4 *x, const int *i, const int *j)
{
    quad offset = quad_sub(gather(x, i), gather(x, j));
    return quad_dot(offset, offset);
}

/* A guess from the exponent's bits, and three Newton steps on y^-6 = s. */
DGF_INLINE lanes inverse_sixth_root(lanes s)
{
    lanes y = number_as_bits(all(1242500000.0F) - bits_as_number(s) * all(1.0F / 6));
    for (int step = 0; step < 3; step++) {
        lanes cube = y * y * y;
        y += y * (all(1) - s * cube * cube) * all(1.0F / 6);
    }
    return y;
}

/* The effective lengths; each pair's r^-8 is left in its column. */
DGF_INLINE lanes sum_lengths(const dgf_sum_slice *slice, int lane, const dgf_float4 *x)
{
    lanes sum = all(1e-24F);
    for (int c = 0; c < slice->column_count; c++) {
        dgf_sum_column *column = &slice->columns[c];
        lanes inverse =
            all(1) / larger(squared_gap(x, column->i + lane, column->j + lane), all(0.01F));
        lanes sixth = inverse * inverse * inverse * load(column->present + lane);
        sum += sixth;
        store(column->factor + lane, sixth * inverse);
    }
    return inverse_sixth_root(sum);
}

static double sums(const dgf_sum_slice *slices, int count, float scale, float doubt,
                   const dgf_frame *frame)
{
    pair_queue queue;
    int queued = 0;
    lanes energy = all(0);
    for (const dgf_sum_slice *slice = slices; slice < slices + count; slice++)
        for (int lane = 0; lane < DGF_SLICE; lane += DGF_LANES) {
            lanes length = sum_lengths(slice, lane, frame->x);
            lanes excess =
                length - clamp(length, load(slice->lower + lane), load(slice->upper + lane));
            lanes size = magnitude(excess), doubts = all(doubt) * load(slice->doubtful + lane);
            if (!lane_bits(less(all(0), size)))
                continue;
            lanes softening = all(1) / (all(1) + size + doubts * size * size);
            lanes pull = all(scale) * load(slice->weight + lane) * excess * softening;
            energy += pull * excess;
            lanes cube = length * length * length; /* d length / d r = length^7 r^-7 */
            pull *= (all(2) + size) * softening * cube * cube * length;
            for (int c = 0; c < slice->column_count; c++) {
                const dgf_sum_column *column = &slice->columns[c];
                queued = enqueue(&queue, queued, column->i + lane, column->j + lane,
                                 pull * load(column->factor + lane), frame);
            }
        }
    serve(&queue, queued, frame);
    return total(energy);
}

/* repulsion (contact - r)^2 inside the contact distance, less depth (1 - u^2)^2, where u runs from
 * 0 there to 1 at the well's edge. */
static double contacts(const dgf_contact_slice *slices, int count, float repulsion,
                       float attraction, const dgf_frame *frame)
{
    pair_queue queue;
    int queued = 0;
    lanes energy = all(0);
    for (const dgf_contact_slice *slice = slices; slice < slices + count; slice++)
        for (int lane = 0; lane < DGF_SLICE; lane += DGF_LANES) {
            lanes length =
                root(squared_gap(frame->x, slice->i + lane, slice->j + lane) + all(1e-8F));
            lanes gap = length - load(slice->contact + lane), overlap = smaller(gap, all(0));
            lanes u = clamp(gap * all(1 / DGF_WELL_WIDTH), all(0), all(1)), rim = all(1) - u * u;
            lanes push = all(repulsion) * overlap;
            lanes well = all(attraction) * load(slice->depth + lane) * rim;
            energy += push * overlap - well * rim;
            lanes slope = push + push + all(4 / DGF_WELL_WIDTH) * well * u;
            queued =
                enqueue(&queue, queued, slice->i + lane, slice->j + lane, slope / length, frame);
        }
    serve(&queue, queued, frame);
    return total(energy);
}

static int near(const dgf_sorted_points *points, const dgf_stretch *stretches, int count,
                const dgf_float4 *centre, float reach, int *found)
{
    quad own = {all(centre->at[0]), all(centre->at[1]), all(centre->at[2]), all(centre->at[3])};
    const dgf_sorted_points p = *points;
    int used = 0;
    for (int s = 0; s < count; s++)
        for (int at = stretches[s].from, to = stretches[s].to; at < to; at += DGF_LANES) {
            quad other = {load(p.x[0] + at), load(p.x[1] + at), load(p.x[2] + at),
                          load(p.x[3] + at)};
            quad offset = quad_sub(own, other);
            lanes limit = all(reach) + load(p.reach + at);
            unsigned bits = lane_bits(less(quad_dot(offset, offset), limit * limit));
            bits &= (1U << (to - at < DGF_LANES ? to - at : DGF_LANES)) - 1;
            keep_lanes(found + used, bits, p.point + at);
            used += DGF_LANES == 1 ? (int)bits : __builtin_popcount(bits);
        }
    return used;
}
