plot_deps = [base_dep]
foreach name, oldest : {
  'pangocairo': '1.50',
  'cairo-pdf': '1.16',
  'cairo-ps': '1.16',
  'cairo-svg': '1.16',
  'libpng': '1.6',
  'libtiff-4': '4.5',
}
  plot_deps += dependency(name, version: '>= ' + oldest, include_type: 'system')
endforeach
# giflib has no pkg-config file.
plot_deps += cc.find_library('gif', has_headers: 'gif_lib.h')
assert(cc.compute_int('GIFLIB_MAJOR * 100 + GIFLIB_MINOR', prefix: '#include <gif_lib.h>') >= 502,
  'giflib 5.2 or later is needed')

plot_lib = static_library('plot',
  files(
    'axis.c',
    'chart.c',
    'colour.c',
    'density.c',
    'geometry.c',
    'hatching.c',
    'layer.c',
    'legend.c',
    'projection.c',
    'raster.c',
    'text.c',
    'ticks.c',
    'math/atoms.c',
    'math/box.c',
    'math/delimiters.c',
    'math/layout.c',
    'math/line-breaking.c',
    'math/mathml.c',
    'annotation/annotation.c',
    'annotation/occupancy.c',
    'drawing/chart-draw.c',
    'drawing/flat-axes.c',
    'drawing/space-axes.c',
    'files/gif-file.c',
    'files/pixels.c',
    'files/png-file.c',
    'files/tiff-file.c',
    'grey/grey.c',
    'grey/substitutes.c',
  ),
  c_args: strict_warnings,
  dependencies: plot_deps)

plot_dep = declare_dependency(link_with: plot_lib, dependencies: plot_deps)
