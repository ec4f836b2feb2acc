sources += files(
  'dense.c',
  'fit.c',
  'product.c',
  'sparse.c',
)
