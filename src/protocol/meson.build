sources += files(
  'embed.c',
  'embed_atoms.c',
  'embed_notes.c',
  'embed_write.c',
  'make_cutoff.c',
  'make_matrix.c',
  'nearest.c',
  'nearest_write.c',
  'procrustes.c',
  'superpose.c',
  'superpose_atoms.c',
  'superpose_points.c',
)
