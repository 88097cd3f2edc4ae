unit_tests += {
  'panels/budget': [scene_support_dep, panels_dep],
  'panels/gallery': [export_dep, support_dep],
  'panels/orbit-set': [scene_support_dep, panels_dep],
  'panels/pictures': [scene_support_dep, export_dep],
  'panels/worker': [panels_dep],
}
