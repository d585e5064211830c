# shellcheck shell=bash
# What the scripts of this folder share: building a module, and starting its JVM.

home=$(CDPATH='' cd -P -- "${BASH_SOURCE[0]%/*}/.." && pwd)
java=${JAVA_HOME:+$JAVA_HOME/bin/}java

fail() {
  echo "error: $1" >&2
  exit 1
}

# is_built MODULE: whether its jar is newer than everything that goes into it.
is_built() {
  local jar=$home/$1/target/ppl-flink-$1.jar module sources=("$home/pom.xml")
  for module in resolution operators connectors ppl-flink parquet opensearch explorer cli "$1"; do
    sources+=("$home/$module/pom.xml" "$home/$module/src/main")
  done
  [[ -f $jar && -z $(find "${sources[@]}" -newer "$jar" -print -quit) ]]
}

# build MODULE: builds it unless it is built. Standard input and output are left to the program.
build() {
  is_built "$1" && return
  command -v mvn >/dev/null || fail "building ppl-flink needs Maven, and there is no mvn on the PATH"
  mkdir -p "$home/target"
  (
    # Of several commands that start together, one builds and the others wait.
    if command -v flock >/dev/null && ! flock --nonblock 9; then
      echo "Waiting for another command to finish building ppl-flink." >&2
      flock 9
    fi
    is_built "$1" && exit
    echo "Building ppl-flink. The first build downloads Flink, and can take a few minutes." >&2
    # Maven would end with an escape code, even where there is no terminal.
    export MAVEN_OPTS="-Djansi.noreset=true ${MAVEN_OPTS:-}"
    cd "$home" && mvn --batch-mode --quiet -Dquick -Dmaven.test.skip package --projects "$1" --also-make </dev/null >&2
  ) 9>"$home/target/build.lock" || fail "the build failed; Maven's messages are above"
}

# await_class_archive: returns once bin/ppl has made its own, so that a measurement does not share the cores with that.
await_class_archive() {
  local waited
  "$home/bin/ppl" --version
  for ((waited = 0; ; waited++)); do
    [[ $(PPL_JAVA_OPTS=-XX:+PrintCommandLineFlags "$home/bin/ppl" --version) == *SharedArchiveFile* ]] && break
    ((waited < 60)) || fail "no class archive was made"
    sleep 5
  done
}

# launch CLASS_PATH [JVM_OPTION...] MAIN_CLASS ARGUMENT...
launch() {
  command -v "$java" >/dev/null || fail "ppl-flink needs Java 17 or newer: put java on the PATH, or set JAVA_HOME"
  local class_path=$1 package size options=(-XX:+UseParallelGC -XX:-UsePerfData)
  shift
  # Flink looks into these by reflection.
  for package in lang net io nio text time util util.concurrent util.concurrent.atomic util.concurrent.locks; do
    options+=("--add-opens=java.base/java.$package=ALL-UNNAMED")
  done
  # Flink and the compression libraries do both, of which Java 24 and later would warn at each start.
  options+=(--enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow)
  # The JVM's own warnings would go to standard output, which is for results.
  options+=(-Xlog:disable -Xlog:all=error:stderr)
  if [[ -t 1 ]]; then
    size=$(stty size 2>/dev/null </dev/tty) || size=0
    options+=("-Dppl.terminal.width=$((${size#* } > 0 ? ${size#* } : 80))")
  fi
  [[ -t 2 ]] && options+=(-Dppl.terminal.messages=true)
  # With no locale, as in cron and most containers, Java would read arguments and paths as ASCII.
  case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
    C | POSIX) export LC_ALL=C.UTF-8 ;;
  esac
  # The user's options come after the caller's, and so overrule them.
  while [[ ${1:-} == -* ]]; do
    options+=("$1")
    shift
  done
  # shellcheck disable=SC2086 # PPL_JAVA_OPTS is a list of options.
  exec "$java" "${options[@]}" ${PPL_JAVA_OPTS:-} -cp "$class_path" "$@"
}
