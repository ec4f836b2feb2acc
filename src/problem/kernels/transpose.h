/* Gather and scatter for x86: whole points are loaded and transposed in registers, which takes a
 * quarter of the loads that the gather instructions would. */

/* A 4 x 4 transpose within each 128-bit part. */
DGF_INLINE quad transpose(quad rows)
{
    lanes a = interleave_low(rows.x, rows.y), b = interleave_high(rows.x, rows.y);
    lanes c = interleave_low(rows.z, rows.w), d = interleave_high(rows.z, rows.w);
    return (quad){shuffle(a, c, 0x44), shuffle(a, c, 0xee), shuffle(b, d, 0x44),
                  shuffle(b, d, 0xee)};
}

DGF_INLINE quad gather(const dgf_float4 *points, const int *index)
{
    return transpose((quad){load_points(points, index), load_points(points, index + 1),
                            load_points(points, index + 2), load_points(points, index + 3)});
}

DGF_INLINE void scatter_add(dgf_float4 *points, const int *index, quad values)
{
    quad rows = transpose(values);
    add_to_points(points, index, rows.x);
    add_to_points(points, index + 1, rows.y);
    add_to_points(points, index + 2, rows.z);
    add_to_points(points, index + 3, rows.w);
}
