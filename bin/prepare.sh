# The work of a first run, for launch.sh: compile a checkout, and cache the solver's classes.
# Each result appears by a rename, so a run sees all of it or none.

# Runs function $2 under a lock on folder $1. The system frees the lock however its holder ends.
exclusively() {
  { mkdir -p "$1" && true >>"$1/lock"; } 2>/dev/null || fail "cannot write to $1"
  {
    flock 9 2>/dev/null || perl -e 'open(LOCK, ">>&=9") && flock(LOCK, 2)' 2>/dev/null
    "$2"
  } 9>>"$1/lock" </dev/null >&2
}

# An older Java would refuse the launcher's options in several lines that do not say why.
require_java() {
  complaint=$(set -f && "$java" $options -version 2>&1) ||
    fail "$java cannot start, and 25 or later is needed: $(printf '%s\n' "$complaint" | head -n 2 | paste -s -d ' ' -)"
}

# Builds the program and copies its jars aside, so that a later build cannot disturb a running one.
compile() {
  find_build && return
  require_java
  command -v mvn >/dev/null || fail "building needs Maven: put mvn on the PATH"
  echo "$command_name: building $program; later runs start at once"
  builds=$root/target/launch
  previous=${build-}
  build=$(mktemp -d "$builds/$program.XXXXXX") && chmod go+rx "$build" || fail "cannot write to $builds"
  touch "$build/started"
  profile=
  built_for_gpu && profile=-Pgpu && touch "$build/gpu"
  if ! (cd "$root" && MAVEN_OPTS="-XX:TieredStopAtLevel=1 $fit ${MAVEN_OPTS-}" \
    mvn -B -q -Dquick -Dmaven.test.skip $profile -pl "$module" -am package) >"$builds/log" 2>&1; then
    cat "$builds/log"
    rm -rf "$build"
    fail "the build failed; it needs JDK 25 or later, Maven 3.10 and, the first time, Maven Central"
  fi
  copy_jars && echo "${build##*/}" >"$builds/next" && mv "$builds/next" "$builds/$program" ||
    fail "cannot write to $builds"
  # A run may still be using the previous build, which therefore stays for another day.
  case $previous in "$builds/$program".*) touch -c "$previous" ;; esac
  find "$builds/$program".* -prune -mtime +0 -exec rm -rf {} +
}

copy_jars() {
  for each in $modules; do
    # Of the jars in target/, the newest that is neither sources nor Javadoc.
    jar=$(ls -t "$root/$each/target/$each"-*.jar | grep -v -e '-sources.jar$' -e '-javadoc.jar$' | head -n 1)
    cp "$jar" "$build/$each.jar" || return
  done
  {
    for each in $modules; do printf '%s\n' "$build/$each.jar"; done
    tr : '\n' <"$root/$module/target/class-path" | grep -v -E '/(sls-solver|nsnet-bridge|competition-bench)-[^/]*\.jar$'
  } | paste -s -d : - | sed 's/[\\"]/\\&/g; s/.*/--class-path "&"/' >"$build/arguments" &&
    printf '%s\n' "$root" >"$build/home"
}

# Solves a few small formulas, and keeps the classes that this loaded and linked in an ahead-of-time
# cache (JEP 483). A Java that cannot do so leaves an empty cache, so that it is not asked again.
cache_classes() {
  find_cache && return
  require_java
  draft=$build/draft
  cache=$build/classes-$$.aot
  rm -rf "$draft" && mkdir "$draft" || return
  (
    set -f
    # No profiles: replayed, they would keep the hot loops from C2. No machine code: the cache may
    # be used on another processor, as on a cluster.
    set -- $options -XX:TieredStopAtLevel=1 "@$root/bin/launch.options" -XX:-AOTRecordTraining \
      -XX:-AOTAdapterCaching "-XX:AOTConfiguration=$draft/classes.conf" "$class_path"
    "$java" "$@" -XX:AOTMode=record nsnetsat.app.ClassCacheMain "$draft" &&
      "$java" "$@" -XX:AOTMode=create "-XX:AOTCache=$draft/classes.aot"
  ) >/dev/null 2>&1
  # Any other exit code may mean half a cache.
  if [ $? != 0 ]; then
    rm -f "$draft/classes.aot"
    # The fault may be this run's limit on memory, and not this Java's.
    [ -z "$fit" ] || { rm -rf "$draft"; cache=; return; }
  fi
  touch "$draft/classes.aot" && touch -r "$java" "$cache.java" &&
    printf '%s\n' "$root" >"$cache.home" && mv "$draft/classes.aot" "$cache"
  rm -rf "$draft"
  find_cache
}
