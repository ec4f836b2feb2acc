command_sources = files(
  'embed.c',
  'flags.c',
  'main.c',
  'make_balls.c',
  'make_cutoff.c',
  'make_matrix.c',
  'make_hendrickson.c',
  'make_lattice.c',
  'make_perturb.c',
  'messages.c',
  'nearest.c',
  'procrustes.c',
  'progress.c',
  'superpose.c',
)

# Linked statically to the library, so that the command runs wherever it is installed.
dgfold = executable('dgfold', command_sources, include_directories: public_headers,
                    link_with: libdgfold.get_static_lib(), dependencies: math, install: true)
