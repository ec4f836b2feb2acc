sources += files(
  'damped_newton.c',
  'dynamics.c',
  'lbfgs.c',
  'objective.c',
)
