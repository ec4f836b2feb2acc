sources += files(
  'dense.c',
  'fit.c',
  'krylov.c',
  'modified_cholesky.c',
  'product.c',
  'sparse.c',
  'square.c',
)
