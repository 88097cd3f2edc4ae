gsl = dependency('gsl', version: '>= 2.7', include_type: 'system')
sleef = dependency('sleef', version: '>= 3.5', include_type: 'system')
engine_deps = [model_dep, gsl, sleef, dependency('threads'), dependency('dl')]

subdir('vector')
subdir('compiler')

engine_lib = static_library('engine',
  files(
    'backend.c',
    'event-detection.c',
    'iteration.c',
    'kernel.c',
    'lanes.c',
    'local-error.c',
    'loop-cache.c',
    'loop.c',
    'program.c',
    'rows.c',
    'stepper.c',
    'tangents.c',
    'tape.c',
    'memory/exponents.c',
    'memory/memory.c',
    'memory/slow-modes.c',
    'memory/weights.c',
    'native/native.c',
    'native/process.c',
    'ode/bdf.c',
    'ode/solution-history.c',
    'ode/integrator.c',
    'ode/method-of-steps.c',
    'ode/sampling.c',
    'ode/solver.c',
    'ode/step-control.c',
    'ode/trajectory.c',
    'ode/vector-field.c',
    'threads/pool.c',
    'threads/progress.c',
    'threads/tasks.c',
    'vector/polygamma.c',
    'delay/delay-line.c',
    'delay/stencil.c',
  ),
  c_args: strict_warnings + native_flags,
  link_whole: backend_libs,
  dependencies: engine_deps)

engine_dep = declare_dependency(link_with: engine_lib, dependencies: engine_deps,
  link_whole: static_library('gsl-errors', 'gsl-errors.c', c_args: strict_warnings, dependencies: gsl))
