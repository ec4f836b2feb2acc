sources += files(
  'cells.c',
  'field.c',
  'graph.c',
  'kernels/choose.c',
  'pack.c',
  'part.c',
  'problem.c',
)
