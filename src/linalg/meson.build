sources += files(
  'dense.c',
  'fit.c',
  'sparse.c',
)
