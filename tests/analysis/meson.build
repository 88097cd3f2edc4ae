analysis_test_dep = declare_dependency(
  link_with: static_library('analysis-checks', 'checks.c', dependencies: support_dep),
  dependencies: support_dep)

foreach name : [
  'attractors/attractor',
  'attractors/families',
  'attractors/fractional',
  'attractors/plane',
  'basins/basins',
  'consistency/consistency',
  'continuation/border-collisions',
  'continuation/branches',
  'continuation/curves',
  'continuation/many-species',
  'continuation/parasitoids',
  'continuation/textbook-branches',
  'control/feedback',
  'equilibria/angular-variables',
  'equilibria/closed-forms',
  'equilibria/coexistence',
  'equilibria/conserved',
  'equilibria/cycles',
  'equilibria/degenerate-points',
  'equilibria/exact-count',
  'equilibria/fixed-points',
  'equilibria/lotka-volterra',
  'equilibria/memory-stability',
  'equilibria/method-or-equation',
  'equilibria/negative-points',
  'formulas/check',
  'formulas/derivation',
  'formulas/evaluation',
  'geometry/flow-geometry',
  'geometry/portrait-geometry',
  'numerics/matrices',
  'orbits/diagram',
  'orbits/lyapunov',
  'orbits/orbit',
  'sensitivity/correlation',
  'sensitivity/sensitivity',
]
  unit_tests += {'analysis' / name: [analysis_test_dep]}
endforeach

if has_system_tools
  foreach name : ['control', 'literature', 'nonstandard', 'papers']
    test('formulas-of-' + name, pytest,
      args: files('formulas' / 'test_' + name + '.py'),
      depends: [refugia_cli, algebra_helper], kwargs: system_test)
  endforeach
endif
