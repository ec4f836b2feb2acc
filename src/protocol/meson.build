sources += files(
  'embed.c',
  'embed_atoms.c',
  'embed_notes.c',
  'embed_options.c',
  'embed_write.c',
  'make_balls.c',
  'make_cutoff.c',
  'make_hendrickson.c',
  'make_lattice.c',
  'make_perturb.c',
  'make_steps.c',
)
