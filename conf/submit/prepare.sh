# shellcheck shell=bash disable=SC2034,SC2154 # the variables are shared with submit.sh
# Finds or makes what submit.sh runs: the jar, a Spark, and an archive of loaded classes.

die() {
  echo "polyeval: $2" >&2
  exit "$1"
}

maven() {
  command -v mvn >/dev/null || die 1 "mvn is missing: install Maven 3.8 or later"
  local log
  log=$(mvn -B -q "$@" 2>&1 </dev/null) || die 1 "Maven failed:"$'\n'"$log"
}

# locked FILE COMMAND... keeps runs that start together from building together.
locked() {
  {
    if command -v flock >/dev/null && ! flock -n 9 && ! flock -w 5 9 2>/dev/null; then
      echo "polyeval: waiting for another run to finish setting up, a few minutes at most" >&2
      flock 9 || true
    fi
    "${@:2}" 9<&-
  } 9<"$1"
}

checksum() {
  local sum
  sum=$(cksum)
  echo "${sum%% *}"
}

build_if_stale() {
  local sources=("$root"/pom.xml "$root"/{core,job}/{pom.xml,src/main})
  if [[ ! -f $jar || -n $(find "${sources[@]}" -newer "$jar" -print -quit) ]]; then
    echo "polyeval: building the jar with Maven: about a minute, more if Maven must download first" >&2
    (cd -- "$root" && maven -Dmaven.test.skip=true -Dassembly.skipAssembly=true -pl job -am package)
    touch -- "$jar"
  fi
}

find_cache() {
  cache=${POLYEVAL_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/polyeval}
  if ! mkdir -p -- "$cache" 2>/dev/null; then
    cache=$root/target/cache
    mkdir -p -- "$cache" || die 1 "set POLYEVAL_CACHE to a directory that can be written"
  fi
  [[ $cache == /* ]] || cache=$PWD/$cache
}

find_jar() {
  jar=$root/polyeval.jar # in the archive
  if [[ ! -f $jar ]]; then
    jar=$root/job/target/polyeval.jar
    locked "$root/pom.xml" build_if_stale
  fi
  if [[ $jar == *[:,]* ]]; then # these separate the entries of a class path
    find_cache
    local copy
    copy=$cache/polyeval-$(checksum <"$jar").jar
    [[ -f $copy ]] || { cp -- "$jar" "$copy.$$" && mv -- "$copy.$$" "$copy"; }
    jar=$copy
  fi
}

# Sets spark_submit, and spark_home to a directory with Spark's jars.
find_spark() {
  embedded=
  if [[ -n $SPARK_HOME ]]; then
    spark_home=$SPARK_HOME
    spark_submit=$SPARK_HOME/bin/spark-submit
    [[ -x $spark_submit ]] || die 2 "SPARK_HOME is set, but $spark_submit is missing"
  elif spark_submit=$(command -v spark-submit); then
    spark_home=$(readlink -f -- "$spark_submit" || echo "$spark_submit")
    spark_home=${spark_home%/*}
    if [[ -f $spark_home/find_spark_home.py ]]; then # installed by pip
      spark_home=$("$spark_home/find_spark_home.py" || true)
    else
      spark_home=${spark_home%/*}
    fi
  else
    embedded=yes
    find_embedded_spark
    spark_submit=$root/conf/embedded/bin/spark-submit
    export SPARK_HOME=$spark_home SPARK_SCALA_VERSION=2.13
    export SPARK_LOCAL_IP=${SPARK_LOCAL_IP:-127.0.0.1}
  fi
  spark_conf=${SPARK_CONF_DIR:-$spark_home/conf}
  # A wrapper script, or a Spark built without Hadoop: link against the embedded jars.
  compgen -G "$spark_home/jars/hadoop-client-api*" >/dev/null || find_embedded_spark
}

find_embedded_spark() {
  find_cache
  spark_home=$cache/spark-$(checksum <"$root/conf/embedded/pom.xml")
  [[ -f $spark_home/RELEASE ]] || locked "$cache" fetch_spark
}

fetch_spark() {
  [[ ! -f $spark_home/RELEASE ]] || return 0
  echo "polyeval: fetching Spark (300 MB) into $cache, once: up to a few minutes" >&2
  rm -rf -- "$spark_home"
  mkdir -p -- "$spark_home"
  cp -- "$root/conf/embedded/pom.xml" "$spark_home/pom.xml"
  (cd -- "$spark_home" && maven -Djars=jars)
  touch -- "$spark_home/RELEASE"
}

# Sets class_archive to the classes that a job loads, as a JVM of this make maps them in one step.
find_class_archive() {
  local binary
  binary=$(command -v "$java")
  binary=$(readlink -f -- "$binary" || echo "$binary")
  class_archive=$spark_home/classes-$({ echo "$binary"; cat -- "${binary%/*}/../release" 2>&1 || true; } | checksum).jsa
  if [[ -n $POLYEVAL_RECORD_CLASSES ]]; then
    class_archive=
  elif [[ ! -f $class_archive && -w $spark_home ]]; then
    locked "$spark_home" record_classes
  fi
}

record_classes() {
  [[ ! -f $class_archive && ! $class_archive.failed -nt $jar ]] || return 0
  echo "polyeval: preparing a faster start, once: about 15 seconds" >&2
  local scratch
  scratch=$(mktemp -d "$spark_home/record.XXXXXX")
  seq 100000 >"$scratch/points.txt"
  if (
    cd -- "$scratch"
    unset SPARK_HOME SPARK_CONF_DIR HADOOP_CONF_DIR YARN_CONF_DIR MASTER DEPLOY_MODE
    POLYEVAL_CACHE=$cache POLYEVAL_RECORD_CLASSES=yes "$root/submit.sh" \
      --driver-java-options -XX:ArchiveClassesAtExit=classes.jsa \
      eval --mod 998244353 --expr '(x + 1)^4000' --points points.txt --output values
  ) >/dev/null 2>&1 </dev/null && [[ -f $scratch/classes.jsa ]]; then
    mv -- "$scratch/classes.jsa" "$class_archive"
  else
    touch -- "$class_archive.failed" # jobs only start more slowly
  fi
  rm -rf -- "$scratch"
}
