# Debian keeps libgccjit among GCC's own files, where Clang and its tools do not look.
gcc = cc.get_id() == 'gcc' ? cc.cmd_array() : []
if cc.get_id() != 'gcc' and find_program('gcc', required: false).found()
  gcc = ['gcc']
endif
gccjit_flags = []
gccjit_folders = []
if gcc.length() > 0
  gcc_headers = run_command(gcc, '-print-file-name=include', check: true).stdout().strip()
  if fs.is_absolute(gcc_headers)
    gccjit_flags = ['-idirafter' + gcc_headers]
    gccjit_folders = [fs.parent(gcc_headers)]
  endif
endif

has_native = false
if get_option('native').allowed()
  gccjit = cc.find_library('gccjit', required: false)
  if not gccjit.found()
    gccjit = cc.find_library('gccjit', dirs: gccjit_folders, required: false)
  endif
  # Reading a vector as integers came with libgccjit 12.
  has_native = gccjit.found() and cc.has_function('gcc_jit_context_new_bitcast',
    prefix: '#include <libgccjit.h>', args: gccjit_flags, dependencies: gccjit)
  if not has_native
    lack = 'Native code needs libgccjit 12 or later (on Debian, libgccjit-N-dev for GCC N).'
    get_option('native').require(false, error_message: lack)
    warning(lack, 'Without it long runs are slower. -Dnative=disabled accepts that.')
  endif
endif
summary('native code', has_native, bool_yn: true)

native_flags = [
  '-DRF_HAS_NATIVE=@0@'.format(has_native.to_int()),
]

if has_native
  native_compiler = executable('refugia-compiler', 'emit.c', 'main.c',
    c_args: strict_warnings + gccjit_flags,
    include_directories: includes,
    dependencies: [gio, gccjit],
    install: true,
    install_dir: helpers_dir)
endif
