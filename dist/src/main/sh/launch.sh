# shellcheck shell=bash
# What the launchers of the checkout and of the archive share: the JVM, its options, and the cache of loaded classes.

fail() {
  echo "chordale: error: $1" >&2
  exit 1
}

java=$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java") || fail "Java 17 or later is needed, on the PATH or in JAVA_HOME"

options=("@${BASH_SOURCE[0]%/*}/jvm.options")
[[ $OSTYPE != linux* ]] || options+=(-XX:+UseTransparentHugePages)

# Prints a number that changes when one of the files is moved, replaced or rewritten. The second form is for BSD.
fingerprint() {
  local sum
  sum=$({ stat -L -c '%n %i %s %y' "$@" || stat -L -f '%N %i %z %Fm' "$@"; } 2>/dev/null | cksum) || return
  echo "${sum%%[!0-9]*}"
}

# Takes a jar, a folder and a job's arguments, and adds the classes that the job loads to the folder's list.
list_classes() {
  local jar=$1 work=$2
  shift 2
  "$java" "${options[@]}" "-XX:DumpLoadedClassList=$work/own" -jar "$jar" "$@" &&
    sed 's/ id: [0-9]*$//' "$work/own" >>"$work/all"
}

# Takes a jar and an empty folder, and leaves there the classes that small jobs load, in a file that the JVM can map.
# This is a static dump, since a dynamic one builds on the JDK's own, which a runtime from jlink lacks.
dump_classes() {
  local jar=$1 work=$2
  printf '%s\n' name,x,y a,0,0 b,4,0 c,4,3 d,0,3 e,2.5,1.25 f,1,2.75 >"$work/sites.csv"
  printf '%s\n' name,lon,lat a,0,0 b,40,1 c,41,30 d,-2,31 e,25,12 >"$work/places.csv"
  printf '%s\n' 'POLYGON ((1 2, 38 3, 21 11, 7 29, 1 2))' >"$work/zones.wkt"
  printf '%s\n' '1 0.1 0.1 0.1' '2 2.1 2.1 0.1' '3 2.1 0.1 2.1' '4 0.1 2.1 2.1' >"$work/particles"
  printf '%s\n' 2 'Lattice="4 0 0 0 4 0 0 0 9"' 'W 0.1 0.1 0.1' 'W 2.1 2.1 2.1' >"$work/atoms.xyz"
  list_classes "$jar" "$work" diagram "$work/sites.csv" -o - -o "$work/cells.geojson" -o "$work/cells.svg" &&
    list_classes "$jar" "$work" diagram "$work/places.csv" -o "$work/cells.geojson" \
      --zones "$work/zones.wkt" --within 2e6 --count "$work/places.csv" &&
    list_classes "$jar" "$work" diagram "$work/atoms.xyz" --faces -o "$work/cells.csv" &&
    list_classes "$jar" "$work" voro -p -c '%i %v %s' 0 4 0 4 0 9 "$work/particles" &&
    awk '!seen[$0]++' "$work/all" >"$work/list" &&
    "$java" "${options[@]}" -Xshare:dump "-XX:SharedClassListFile=$work/list" "-XX:SharedArchiveFile=$work/classes.jsa" -cp "$jar"
}

# Checks an entry of the cache against its recorded size, since the JVM crashes on a truncated archive.
is_whole() {
  [[ -O $1 && -f $1/size && -f $1/classes.jsa && $(wc -c <"$1/classes.jsa") == "$(<"$1/size")" ]]
}

# Takes the jar and its entry. Of several runs, the one that makes the entry's folder fills it, and the others go on
# without. An entry that a failed or killed run left unfinished is made anew after ten minutes.
fill_entry() {
  local jar=$1 entry=$2 cache=${2%/*} work=$2/work.$$ old
  mkdir -p "$cache" && [[ -O $cache ]] || return
  [[ -z $(find "$entry" -maxdepth 0 -mmin +10) ]] || rm -rf "$entry"
  mkdir -m 700 "$entry" && mkdir "$work" || return
  # Java 17 shares no class from a jar whose path has to be escaped in a URL, as a space has.
  if [[ $jar == *[![:ascii:]]* || $jar == *[![:alnum:]/._+-]* ]]; then
    cp "$jar" "$work/chordale.jar" && mv "$work/chordale.jar" "$entry" && jar=$entry/chordale.jar
  fi
  dump_classes "$jar" "$work" && mv "$work/classes.jsa" "$entry" && wc -c <"$entry/classes.jsa" >"$entry/size"
  rm -rf "$work"
  # shellcheck disable=SC2012 # The names end in numbers.
  for old in $(cd "$cache" && ls -dt classes-[0-9]* | tail -n +7); do
    rm -rf "${cache:?}/$old"
  done
}

# Sets the options, and perhaps the jar, for class-data sharing. Without a cache the start is only slower.
share_classes() {
  local home=${XDG_CACHE_HOME:-${HOME:+$HOME/.cache}} entry
  local cache=${CHORDALE_CACHE-${home:+$home/chordale}}
  # The JVM would read a colon as the end of the path.
  [[ -n $cache && $cache != *:* ]] || return 0
  entry=$cache/classes-$(fingerprint "$java" "$jar") || return 0
  if ! is_whole "$entry"; then
    fill_entry "$jar" "$entry" </dev/null >/dev/null 2>&1 && is_whole "$entry" || return 0
  fi
  options+=("-XX:SharedArchiveFile=$entry/classes.jsa")
  [[ ! -f $entry/chordale.jar ]] || jar=$entry/chordale.jar
}

# Takes the jar and the program's arguments, and does not return.
launch() {
  local jar=$1 extra
  shift
  share_classes
  [[ ! -t 2 ]] || options+=(-Dchordale.terminal=true)
  read -r -a extra <<<"${JAVA_OPTS:-}"
  exec "$java" "${options[@]}" ${extra[@]+"${extra[@]}"} -jar "$jar" "$@"
}
