timing_dep = declare_dependency(
  link_with: static_library('timing', 'timing.c', dependencies: support_dep),
  dependencies: support_dep)

hand_loops = [
  static_library('plain-loops', 'plain-loops.c',
    c_args: '-fno-tree-vectorize',
    dependencies: support_dep),
]
vector_flags = {'2': []}
if host_machine.cpu_family() == 'x86_64'
  vector_flags += {'4': ['-mavx2'], '8': ['-mavx512f']}
endif
foreach width, flags : vector_flags
  hand_loops += static_library('vector-loop-' + width, 'vector-loop.c',
    c_args: ['-DRF_WIDTH=' + width] + flags,
    dependencies: support_dep)
endforeach

benchmarks = {
  'diagram': declare_dependency(link_with: hand_loops),
  'formulas': export_dep,
  'memory': engine_test_dep,
  'ode': [],
  'response': [],
  'species': [],
}
foreach name, extra : benchmarks
  program = executable('bench-' + name, 'bench-' + name + '.c', dependencies: [timing_dep, extra])
  benchmark(name, program, timeout: 600, verbose: true, depends: algebra_helper)
endforeach

benchmark('other-tools', find_program('other-tools.py'), timeout: 600, verbose: true)
