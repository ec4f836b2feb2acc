sources += files(
  'dense.c',
  'fit.c',
  'product.c',
  'krylov.c',
  'modified_cholesky.c',
  'sparse.c',
  'square.c',
)
