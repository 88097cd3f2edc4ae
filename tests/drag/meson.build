bench_drag = executable('bench-drag', 'bench-drag.c',
  include_directories: support_includes,
  dependencies: [app_dep, scene_support_dep])
bench_repaint = executable('bench-repaint', 'bench-repaint.c', '../benchmarks/timing.c',
  dependencies: [app_dep, support_dep])
if has_system_tools
  benchmark('repaint', with_display, args: bench_repaint, verbose: true)
  foreach vector : ['avx2', 'baseline']
    benchmark('drag-' + vector, with_display, args: bench_drag,
      env: {'REFUGIA_VECTOR': vector}, timeout: 300, verbose: true)
  endforeach
  # The display shares that core.
  benchmark('drag-one-core', find_program('taskset'), args: ['-c', '0', with_display.full_path(), bench_drag],
    env: {'REFUGIA_VECTOR': 'avx2'}, timeout: 300, verbose: true)
endif
