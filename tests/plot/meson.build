unit_tests += {
  'plot/annotation': [plot_dep],
  'plot/charts': [plot_dep],
  'plot/files': [scene_support_dep],
  'plot/math': [plot_dep],
  'plot/ticks': [plot_dep],
}
