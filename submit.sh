#!/usr/bin/env bash
# usage: submit.sh [spark-submit options] COMMAND [options]
# Runs polyeval on the Spark in SPARK_HOME or on the PATH, or else on an embedded one.
set -eo pipefail

self=${BASH_SOURCE[0]}
while [[ -L $self ]]; do
  target=$(readlink -- "$self")
  [[ $target == /* ]] && self=$target || self=$(dirname -- "$self")/$target
done
root=$(CDPATH='' cd -- "$(dirname -- "$self")" && pwd -P)
java=${JAVA_HOME:+$JAVA_HOME/bin/}java

# shellcheck source=conf/submit/prepare.sh
source "$root/conf/submit/prepare.sh"
# shellcheck source=conf/submit/settings.sh
source "$root/conf/submit/settings.sh"
# shellcheck source=conf/submit/launch.sh
source "$root/conf/submit/launch.sh"

# Answers --help and refuses bad usage without Spark. Leaves the words with @files read in expanded.
preflight() {
  local words status=0 word
  words=$(mktemp)
  # Spark's jars must be there to link against. The working directory is needed for @files.
  "$java" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xmx512m -cp "$jar:$1/jars/*" \
    -Dspark.submit.deployMode="$mode" io.polyeval.cli.Preflight "${command[@]}" >"$words" || status=$?
  expanded=()
  if ((status == 10)); then
    while IFS= read -rd '' word; do expanded+=("$word"); done <"$words"
  else
    cat -- "$words"
  fi
  rm -f -- "$words"
  ((status == 10)) || exit "$status"
}

command -v "$java" >/dev/null || die 1 "$java is missing: install JDK 17 or later, or set JAVA_HOME"
# Under the C locale of cron and of containers, Java 17 cannot name a file that is not ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac

split_arguments "$@"
find_jar
find_spark
read_user_settings
master=$(setting spark.master)
master=${master:-${MASTER:-local[*]}}
mode=$(setting spark.submit.deployMode)
mode=${mode:-${DEPLOY_MODE:-client}}

# An embedded driver refuses bad usage itself before it starts Spark, which saves a JVM.
if [[ -z $embedded || $mode == cluster ]] || asks_for_help; then
  preflight "$spark_home"
  if [[ $mode == cluster ]] || takes_options_from_pipe; then
    command=("${expanded[@]}") # the driver could not read the files
  fi
fi

if [[ -n $embedded && ($master == yarn || $master == k8s://*) ]]; then
  die 2 "--master $master needs your cluster's own Spark: set SPARK_HOME, or put spark-submit on the PATH"
fi

choose_settings
POLYEVAL_TERMINALS=
[[ ! -t 1 ]] || POLYEVAL_TERMINALS+=1
[[ ! -t 2 || $TERM == dumb ]] || POLYEVAL_TERMINALS+=2
export POLYEVAL_TERMINALS

if [[ -n $embedded && -n $unknown_option ]]; then
  die 2 "$unknown_option is no option of spark-submit: put the command's options after the command"
fi
submit=("$spark_submit" "${spark_options[@]}" "${added[@]}")
submit+=(--class io.polyeval.cli.Main "$(file_uri "$jar")" "${command[@]}")
launch "${submit[@]}"
