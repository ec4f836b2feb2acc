scalar_kernels = static_library('kernels_scalar', kernel_source,
  c_args: ['-DDGF_LANES=1', '-DDGF_KERNEL_SET=scalar', '-fno-tree-vectorize',
           '-fno-tree-slp-vectorize'],
  include_directories: internal_headers)
executable('time_kernels', 'time_kernels.c', link_with: scalar_kernels, dependencies: internals)
