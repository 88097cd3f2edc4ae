model_checks_dep = declare_dependency(
  link_with: static_library('model-checks', 'checks.c',
    include_directories: support_includes,
    dependencies: model_dep),
  include_directories: support_includes,
  dependencies: model_dep)

# Apart from the checks, because the fuzzers do without the engine.
model_evaluate_dep = declare_dependency(
  link_with: static_library('model-evaluate', 'evaluate.c',
    dependencies: [engine_dep, model_checks_dep]),
  dependencies: [engine_dep, model_checks_dep])

foreach name : [
  'edits',
  'formula',
  'graph/derivatives',
  'graph/graph',
  'lint/warnings',
  'schemes/nonstandard',
  'schemes/systems',
  'spell-graph',
  'syntax/faults',
  'syntax/language',
  'syntax/properties',
  'syntax/signed',
  'syntax/spellings',
  'syntax/tolerance',
  'typeset/display',
  'typeset/typeset',
  'xppaut/ode',
]
  unit_tests += {'model' / name: [support_dep, model_evaluate_dep]}
endforeach

same_orbit_dep = declare_dependency(
  link_with: static_library('same-orbit', 'import/same-orbit.c', dependencies: support_dep),
  dependencies: support_dep)
foreach name : ['round-trip', 'snippets']
  unit_tests += {'model' / 'import' / name: [same_orbit_dep]}
endforeach

if has_system_tools
  print_formulas = executable('print-formulas', 'typeset/print-formulas.c',
    dependencies: model_checks_dep)
  test('notations', pytest,
    args: files('typeset/test_notations.py'), depends: print_formulas, kwargs: system_test)
endif
