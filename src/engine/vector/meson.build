# The same sources for each instruction set: doubles in a vector, compiler flag, SLEEF's suffix.
backends = {'portable': [2, '', '']}
if host_machine.cpu_family() == 'x86_64'
  backends += {
    'sse2': [2, '-msse2', 'sse2'],
    'avx2': [4, '-mavx2', 'avx'],
    'avx512': [8, '-mavx512f', 'avx512fnofma'],
  }
endif

backend_libs = []
foreach name, traits : backends
  flags = [
    '-DRF_ISA=' + name,
    '-DRF_WIDTH=@0@'.format(traits[0]),
    '-DRF_COMPILER_FLAG="@0@"'.format(traits[1]),
    # So that sqrt is one instruction.
    '-fno-math-errno',
    '-ftree-vectorize',
  ]
  if name != 'portable'
    flags += [traits[1], '-DRF_SLEEF_ISA=' + traits[2]]
  endif
  backend_libs += static_library('backend-' + name,
    files(
      'dormand-prince.c',
      'execute.c',
      'fractional-modes.c',
      'fractional-step.c',
      'fractional-tangents.c',
      'functions.c',
      'iterate.c',
    ),
    c_args: strict_warnings + flags,
    dependencies: engine_deps)
endforeach
