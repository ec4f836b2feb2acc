sources += files(
  'dense.c',
  'fit.c',
  'krylov.c',
  'modified_cholesky.c',
  'sparse.c',
  'square.c',
)
