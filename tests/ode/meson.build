foreach name : ['accuracy', 'attractors', 'bifurcations', 'curves', 'equilibria', 'same-bits', 'scales']
  unit_tests += {'ode' / 'ode-' + name: [analysis_test_dep]}
endforeach

if has_system_tools
  test('xppaut-examples', pytest,
    args: files('test_xppaut_examples.py'), depends: refugia_cli, kwargs: system_test)
endif
