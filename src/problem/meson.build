sources += files(
  'cells.c',
  'extras.c',
  'field.c',
  'neighbours.c',
  'reassign.c',
  'terms.c',
  'graph.c',
  'kernels/choose.c',
  'pack.c',
  'part.c',
  'problem.c',
)
