algebra_lib = static_library('algebra',
  files(
    'count.c',
    'formulas.c',
    'process.c',
    'reader.c',
    'helper/formulas/stability/control.c',
  ),
  c_args: strict_warnings,
  dependencies: engine_dep)

algebra_dep = declare_dependency(link_with: algebra_lib, dependencies: engine_dep)

subdir('helper')
