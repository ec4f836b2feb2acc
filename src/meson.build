internal_headers = [public_headers, include_directories('.')]

sources = []
foreach layer : ['base', 'linalg', 'optim', 'problem', 'solve', 'chem', 'io', 'protocol', 'report']
  subdir(layer)
endforeach

# One source gives the kernels for each instruction set; the library picks one at run time.
kernel_source = files('problem/kernels/kernels.c')
kernel_sets = {'portable': ['-DDGF_LANES=1']}
if host_machine.cpu_family() == 'x86_64'
  kernel_sets += {
    'avx2': ['-DDGF_LANES=8', '-mavx2', '-mfma', '-mbmi2', '-ffp-contract=fast'],
    'avx512': ['-DDGF_LANES=16', '-mavx512f', '-mfma', '-ffp-contract=fast'],
  }
endif
parts = []
foreach name, flags : kernel_sets
  parts += static_library('kernels_' + name, kernel_source,
                          c_args: flags + ['-DDGF_KERNEL_SET=' + name],
                          include_directories: internal_headers, gnu_symbol_visibility: 'hidden')
endforeach

# Gemmi is slow to compile, and not where the time goes when it runs.
parts += static_library('gemmi_bridge',
  'io/gemmi/mass.cpp',
  'io/gemmi/guard.cpp', 'io/gemmi/read.cpp', 'io/gemmi/star.cpp', 'io/gemmi/write.cpp',
  # Gemmi warns of Debian's own stb_sprintf.h, and lets the integers that it parses overflow.
  cpp_args: ['-Wno-cpp', '-fwrapv'],
  include_directories: internal_headers, gnu_symbol_visibility: 'inlineshidden',
  override_options: ['optimization=1', 'debug=false'])

export_list = meson.current_source_dir() / 'exports.map'
libdgfold = both_libraries('dgfold', sources,
  c_args: '-DDGF_VERSION="@0@"'.format(meson.project_version()),
  include_directories: internal_headers, dependencies: dependencies, link_whole: parts,
  link_args: '-Wl,--version-script=' + export_list, link_depends: export_list,
  gnu_symbol_visibility: 'hidden', version: meson.project_version(), soversion: 0, install: true)

# For the tests and benchmarks, which also call what the library does not export.
internals = declare_dependency(include_directories: internal_headers, dependencies: dependencies,
                               link_with: libdgfold.get_static_lib())

subdir('cli')
