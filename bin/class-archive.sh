# shellcheck shell=bash disable=SC2154 # bin/ppl sets java, jars, class_path and main.
# Class-data sharing for bin/ppl: an archive of the classes that a start loads, made in the background.
# Java checks an archive against itself and the jars, and starts as usual if it does not fit.

# share_classes: sets sharing to the JVM option for the archive, or starts to make one.
share_classes() {
  sharing=
  [[ ${PPL_JAVA_OPTS:-} =~ -Xshare|SharedArchiveFile|ArchiveClassesAtExit ]] && return
  local folder=$jars/class-archive version archive
  if [[ ! -O $jars || ! -w $jars ]]; then
    [[ -n ${XDG_CACHE_HOME:-${HOME:-}} ]] || return 0
    folder=${XDG_CACHE_HOME:-$HOME/.cache}/ppl-flink/${jars//\//_}
  fi
  # shellcheck disable=SC2012 # Only a change in the listing matters.
  version=$(LC_ALL=C TZ=UTC ls -ilLn "$(command -v "$java")" "$jars"/{.,lib,flink}/*.jar 2>/dev/null | cksum) || true
  archive=$folder/${version%% *}.jsa
  if [[ -f $archive ]]; then
    sharing=-XX:SharedArchiveFile=$archive
  elif claim "$archive.claim" 2>/dev/null; then
    # In a process group of its own, so that Ctrl-C on the query does not end it.
    (
      set -m
      make_archive "$archive" </dev/null >/dev/null 2>&1 &
    )
  fi
}

# claim FOLDER: true for one of the commands that start together, and again an hour after it has failed.
claim() {
  [[ -d $1 && -n $(find "$1" -maxdepth 0 -mmin +60) ]] && rm -rf "$1"
  mkdir -p "${1%/*}" && mkdir "$1"
}

# make_archive FILE: runs a few small queries, and saves the classes that they load.
make_archive() {
  local archive=$1
  trap '' HUP
  cd "$archive.claim" || return
  (
    renice 19 -p "$(sh -c 'echo $PPID')" || true
    unset PPL_JAVA_OPTS
    list_classes >classes &&
      # With these generated classes in the archive, Java 17 crashes when a profiler or an agent attaches.
      grep -v -E 'SPECIES_RESOLVE|BoundMethodHandle.Species_' classes >loaded &&
      # Not -XX:ArchiveClassesAtExit, which leaves out libraries built for Java 5, such as picocli.
      launch "$class_path" -Xshare:dump -XX:SharedClassListFile=loaded -XX:SharedArchiveFile=new.jsa
  ) || return
  # A running JVM keeps the file that it has mapped, and a starting one never sees half of one.
  sync new.jsa || true
  rm -f "${archive%/*}"/*.jsa
  mv new.jsa "$archive"
  rm -rf "${archive%/*}"/*.claim
}

# list_classes: prints what the common commands and formats load, on enough records to need several threads.
list_classes() {
  local record='{"ts":"2026-03-01T10:00:00Z","a":"x \"y\" 1","n":1.5,"o":{"p":[1],"q":500}}' number query files=()
  for ((number = 0; number < 5000; number++)); do echo "$record"; done >logs.jsonl
  echo 'sources: {logs: {path: logs.jsonl}}' >ppl.yaml
  for query in '' 'x' '| where o.q >= 500 and a != "y" | eval m = n * 2, u = upper(a) | fields a, * | head 1' \
    '| where a = "z" or like(a, "x%") | stats count(), avg(n), sum(n), max(n) by a' '| sort - n | head 3' '| top 3 o.q by a' \
    '| rex field=a "(?<d>\d+)" | stats dc(d)' '| stats p99(n) by span(ts, 1m), a' '| dedup a | fields n'; do
    files+=(-f "${#files[@]}.ppl")
    echo "source=logs $query" >"${files[${#files[@]} - 1]}"
  done
  # Sessions start Flink, and a flag such as --keep-going starts picocli.
  echo 'source=logs | window gap=1m | stats count(), avg(n) by a | sort a' >job.ppl
  train csv --source logs=logs.jsonl "${files[@]}" &&
    train table --keep-going --config ppl.yaml "${files[@]}" -f job.ppl &&
    # Only the classes of other loaders, which have a source, need their numbers. A lambda is listed once for each use.
    awk '!/ source: / { sub(/ id: [0-9]+$/, ""); if (++uses[FILENAME, $0] > kept[$0]) { kept[$0]++; print } }' ./*.classes
}

# train FORMAT ARGUMENT...
train() {
  (launch "$class_path" -XX:DumpLoadedClassList="$1.classes" -XX:TieredStopAtLevel=1 -Djava.io.tmpdir="$PWD" "$main" \
    query --output "$@") >/dev/null
}
