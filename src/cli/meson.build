command_sources = files(
  'check.c',
  'convert.c',
  'dock.c',
  'embed.c',
  'flags.c',
  'fold.c',
  'main.c',
  'make_balls.c',
  'make_cutoff.c',
  'make_hendrickson.c',
  'make_lattice.c',
  'make_noe.c',
  'make_perturb.c',
  'merge.c',
  'messages.c',
  'modelling.c',
  'progress.c',
  'rebuild.c',
  'refine.c',
  'tables.c',
)

# Linked statically to the library, so that the command runs wherever it is installed.
dgfold = executable('dgfold', command_sources, include_directories: public_headers,
                    link_with: libdgfold.get_static_lib(), dependencies: math, install: true)
