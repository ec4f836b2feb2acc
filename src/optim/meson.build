sources += files(
  'damped_newton.c',
  'lbfgs.c',
  'objective.c',
)
