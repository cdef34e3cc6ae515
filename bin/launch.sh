# What the launchers share, in a checkout and in an unpacked package. $self is the launcher's path.
#
# A small formula is solved in a fraction of a second, so the usual path runs no program but
# find (in a checkout) and java. The slow, rare work is in prepare.sh.

fail() {
  printf '%s: %s\n' "$command_name" "$1" >&2
  exit 1
}

find_root() {
  # cd sets OLDPWD and PWD without a subshell.
  cd -P -- "${self%/*}/.." && root=$PWD && { cd -- "$OLDPWD" || fail "cannot read the current folder"; }
}

find_java() {
  if [ -n "${JAVA_HOME-}" ]; then
    java=$JAVA_HOME/bin/java
    [ -x "$java" ] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java"
    return
  fi
  rest=$PATH:
  while [ -n "$rest" ]; do
    java=${rest%%:*}/java
    [ -f "$java" ] && [ -x "$java" ] && return
    rest=${rest#*:}
  done
  fail "Java 25 or later is needed: put java on the PATH or set JAVA_HOME"
}

# Sets the main class of command $1, its module, and the modules that it is built from.
describe() {
  program=$1
  case $program in
    nsnet-sat) main=app.SolverMain module=nsnet-bridge ;;
    nsnet-bench) main=internal.bench.BenchMain module=competition-bench ;;
    nsnet-train) main=internal.train.TrainMain module=model-export ;;
  esac
  main=nsnetsat.$main
  modules="sls-solver nsnet-bridge competition-bench model-export"
  modules=${modules%"$module"*}$module
}

# Succeeds when the last build by Maven was `mvn -Pgpu`.
built_for_gpu() {
  jars=
  [ -f "$root/nsnet-bridge/target/class-path" ] && read -r jars <"$root/nsnet-bridge/target/class-path"
  case $jars in *onnxruntime_gpu*) return 0 ;; esac
  return 1
}

# Builds and caches hold absolute paths, so they are no use in a folder that was moved or copied.
made_here() {
  [ -f "$1" ] && IFS= read -r home <"$1" && [ "$home" = "$root" ]
}

# Sets $build to the program's latest build, and succeeds when that is up to date.
find_build() {
  [ -f "$root/target/launch/$program" ] || return 1
  read -r build <"$root/target/launch/$program"
  build=$root/target/launch/$build
  made_here "$build/home" || return 1
  if [ "$root/nsnet-bridge/target/class-path" -nt "$build/arguments" ]; then
    if built_for_gpu; then [ -f "$build/gpu" ]; else [ ! -f "$build/gpu" ]; fi || return 1
  fi
  set -- "$root/pom.xml"
  for each in $modules; do
    set -- "$@" "$root/$each/pom.xml" "$root/$each/src/main"
  done
  [ -z "$(find "$@" -newer "$build/started" 2>/dev/null)" ]
}

# Sets $cache to the ahead-of-time cache that was made for this Java in this place. Each has a
# stamp with the date of its java binary, which the shell can compare without starting a process.
find_cache() {
  for cache in "$build"/classes-*.aot; do
    [ -f "$cache" ] && made_here "$cache.home" &&
      [ ! "$java" -nt "$cache.java" ] && [ ! "$java" -ot "$cache.java" ] && return
  done
  cache=
  return 1
}

# Makes command $1 ready to run: sets $main, $class_path and $cache.
locate() {
  describe "$1"
  if [ -f "$root/pom.xml" ]; then
    find_build || { . "$root/bin/prepare.sh" && exclusively "$root/target/launch" compile; }
    class_path=@$build/arguments
  else
    build=$root/lib
    class_path=--class-path=$build/*
  fi
  cache=
  if [ "$program" = nsnet-sat ] && ! find_cache && [ -w "$build" ]; then
    . "$root/bin/prepare.sh" && exclusively "$build" cache_classes
  fi
}

# Sets $fit to the options that keep Java within `ulimit -v`, `ulimit -d` and MiniSat's -mem-lim=MB
# among the arguments. Left alone, it reserves over a gigabyte of addresses beside the heap, and aborts.
fit_to_limits() {
  fit= asked=
  [ "$command_name" = nsnet-sat ] && for word; do
    case $word in -mem-lim=* | --mem-lim=*) asked=${word#*=} ;; esac
  done
  # The solver judges what is no number of megabytes, or too few to start with.
  case $asked in *[!0-9]* | 0* | ? | ???????????*) asked= ;; esac
  set -- $(ulimit -v 2>/dev/null || echo unlimited; ulimit -d 2>/dev/null || echo unlimited; ulimit -s 2>/dev/null)
  [ "$1 $2 $asked" = "unlimited unlimited " ] && return
  # In kB. With the options below, Java and ONNX Runtime take this much before the heap.
  room=
  leave_room "$1" 430000 "ulimit -v"
  leave_room "$2" 150000 "ulimit -d"
  addresses=$room
  [ -n "$asked" ] && at_most $((asked * 1024))
  { read -r _ memory _ </proc/meminfo; } 2>/dev/null && at_most "$memory"
  { read -r memory </sys/fs/cgroup/memory.max; } 2>/dev/null && [ "$memory" != max ] &&
    at_most $((memory / 1024))
  # PyTorch keeps its tensors outside the heap.
  [ "$command_name" = nsnet-train ] && room=$((room / 3))
  fit="-Xmx$((room * 3 / 4096))m"
  [ -n "$addresses" ] || return 0
  fit="$fit -XX:CompressedClassSpaceSize=48m -XX:ReservedCodeCacheSize=48m"
  # ONNX Runtime hangs if it cannot start a thread. Each of --threads has a stack of `ulimit -s` in both
  # of the network's graphs, and one in Java. They may take half of what the heap leaves.
  case ${3-} in '' | unlimited) stack=8192 ;; *) stack=$3 ;; esac
  fit="$fit -Dnsnetsat.maxThreads=$((1 + (addresses - room * 3 / 4) / 2 / (2 * stack + 2048)))"
  # Each further arena of malloc reserves 64 MB.
  export MALLOC_ARENA_MAX=1
}

leave_room() {
  [ "$1" = unlimited ] && return
  [ "$1" -ge $(($2 + 50000)) ] ||
    fail "too little memory: Java cannot start under $3 $1; it needs at least $(($2 + 50000))"
  at_most $(($1 - $2))
}

at_most() {
  if [ -z "$room" ] || [ "$1" -lt "$room" ]; then room=$1; fi
}

choose_options() {
  # Standard output belongs to the answer, and a killed run leaves no performance file in /tmp.
  options="-Xlog:disable -Xlog:all=warning,cds*=off,aot*=off:stderr -XX:+DisplayVMOutputToStderr"
  options="$options -XX:-UsePerfData --enable-native-access=ALL-UNNAMED"
  # The rest of the memory is for the JVM itself and for the network, which runs outside the heap.
  options="$options -XX:MaxRAMPercentage=75"
  fit_to_limits "$@"
  options="$options $fit"
  # Formulas are a few huge arrays that live for the whole run. The serial collector with a small
  # young generation leaves them nearly all the heap, and adds no threads to a one-thread run.
  case $given in
    *+Use*GC*) ;;
    *) options="$options -XX:+UseSerialGC -XX:NewRatio=15" ;;
  esac
  # A solve runs dozens of long loops once each. By default each would be interpreted for 60,000 turns.
  options="$options -XX:Tier3BackEdgeThreshold=4000"
  # Huge pages speed up random access to those arrays. Java warns if it asks where there are none.
  { read -r pages </sys/kernel/mm/transparent_hugepage/enabled; } 2>/dev/null || pages=
  case $pages in *'[madvise]'*) options="$options -XX:+UseTransparentHugePages" ;; esac
  # In the C locale Java cannot open a file whose name is not ASCII.
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
    C | POSIX) [ -d /usr/lib/locale/C.utf8 ] && export LC_ALL=C.UTF-8 ;;
  esac
  export ORT_DISABLE_TELEMETRY=1
}

# Sets $plan to the file of a solve's compiler options. Counts and the other programs do without.
plan_compilation() {
  plan=
  [ "$command_name" = nsnet-sat ] && [ "$1" != count ] || return
  plan=$root/bin/launch.options
  # On one core, interpreting a method while it is being compiled only delays the compiler.
  [ -r /proc/self/status ] && while read -r key cores; do
    [ "$key" = Cpus_allowed_list: ] || continue
    case $cores in *[-,]*) ;; *) options="$options -Xbatch" ;; esac
    break
  done </proc/self/status
}

launch() {
  command_name=$1
  shift
  find_root
  find_java
  given="${JAVA_OPTS-} ${JDK_JAVA_OPTIONS-} ${JAVA_TOOL_OPTIONS-}"
  choose_options "$@"
  # A race must not time the solver's first build.
  [ "$command_name" = nsnet-bench ] && locate nsnet-sat
  locate "$command_name"
  [ -s "$cache" ] || cache=
  # Java refuses the cache beside the older options for sharing classes.
  case $given in *-Xshare:* | *SharedArchiveFile* | *ArchiveClassesAtExit* | *SharedClassList* | *LoadedClassList*) cache= ;; esac
  plan_compilation "${1-}"
  set -f
  exec "$java" $options ${plan:+"@$plan"} ${cache:+"-XX:AOTCache=$cache"} "-Dnsnetsat.bin=$root/bin" \
    ${JAVA_OPTS-} "$class_path" "$main" "$@"
}
