sources += files(
  'cells.c',
  'contradictions.c',
  'extras.c',
  'field.c',
  'graph.c',
  'kernels/choose.c',
  'neighbours.c',
  'pack.c',
  'part.c',
  'problem.c',
  'reassign.c',
  'terms.c',
)
