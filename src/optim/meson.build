sources += files(
  'bfgs.c',
  'damped_newton.c',
  'dynamics.c',
  'lbfgs.c',
  'line_search.c',
  'modified_newton.c',
  'objective.c',
  'trust_newton.c',
  'trust_step.c',
)
