# shellcheck shell=bash disable=SC2034,SC2154 # the variables are shared with submit.sh
# Adds the settings in conf/ beneath the user's own, wherever the user has made them.

# Sets spark_options and command, and notes in given what the former say, as KEY=VALUE.
split_arguments() {
  spark_options=() given=() properties_files=() unknown_option='' load_defaults=''
  local name value
  while [[ $1 == -* && ! $1 =~ ^(--help|-h|--version|-V)$ ]]; do
    name=${1%%=*} value=${1#*=}
    spark_options+=("$1")
    if [[ $1 != *=* && ! $1 =~ ^(--verbose|-v|--supervise|--load-spark-defaults)$ ]]; then
      (($# > 1)) || die 2 "$1 needs a value, and a command after it"
      shift
      value=$1
      spark_options+=("$1")
    fi
    shift
    note_option "$name" "$value"
  done
  command=("$@")
}

# Named options beat --conf wherever they stand, and the last entry of given wins.
note_option() {
  case $1 in
    --conf | -c) conf_options+=("$2") ;;
    --master) given+=("spark.master=$2") ;;
    --deploy-mode) given+=("spark.submit.deployMode=$2") ;;
    --driver-memory) given+=("spark.driver.memory=$2") ;;
    --driver-java-options) given+=("spark.driver.extraJavaOptions=$2") ;;
    --properties-file | --extra-properties-file) properties_files+=("$2") ;;
    --load-spark-defaults) load_defaults=yes ;;
    --driver-* | --executor-* | --*-executors | --total-executor-cores | --name | --jars | --files) ;;
    --packages | --exclude-packages | --repositories | --archives | --py-files | --proxy-user) ;;
    --principal | --keytab | --queue | --verbose | -v | --supervise) ;;
    *) unknown_option=$1 ;;
  esac
}
conf_options=()

asks_for_help() {
  local word
  for word in "${command[@]}"; do
    [[ ! $word =~ ^(--help|-h|--version|-V)$ ]] || return 0
  done
  ((${#command[@]} == 0))
}

takes_options_from_pipe() {
  local word
  for word in "${command[@]}"; do
    [[ $word != @* || ! -e ${word#@} || -f ${word#@} ]] || return 0
  done
  return 1
}

# Appends the entries of a properties file to the array entries, as KEY=VALUE.
read_properties() {
  local line entry='^[[:space:]]*([^#![:space:]=:][^[:space:]=:]*)[[:space:]]*[=:]?[[:space:]]*(.*)$'
  # shellcheck disable=SC2162 # backslashes escape and continue lines here too
  while IFS= read line || [[ -n $line ]]; do
    if [[ ${line%$'\r'} =~ $entry ]]; then
      line=${BASH_REMATCH[1]}=${BASH_REMATCH[2]}
      entries+=("${line%"${line##*[![:space:]]}"}")
    fi
  done <"$1"
}

read_user_settings() {
  local file entries=()
  if [[ (${#properties_files[@]} -eq 0 || -n $load_defaults) && -f $spark_conf/spark-defaults.conf ]]; then
    read_properties "$spark_conf/spark-defaults.conf"
  fi
  for file in "${properties_files[@]}"; do
    [[ -f $file ]] || die 2 "$file: this properties file cannot be read"
    read_properties "$file"
  done
  settings=("${entries[@]}" "${conf_options[@]}" "${given[@]}")
}

# Prints the value of a key, or nothing.
setting() {
  local entry value=
  for entry in "${settings[@]}"; do
    [[ $entry != "$1="* ]] || value=${entry#*=}
  done
  printf '%s' "$value"
}

add_default() {
  if [[ -z $(setting "${1%%=*}") ]]; then
    added+=(--conf "$1")
    settings+=("$1")
  fi
}

waits_for_driver() {
  [[ $(setting spark.standalone.submit.waitAppCompletion) == true &&
    $(setting spark.master.rest.enabled) != true ]]
}

file_uri() {
  local LC_ALL=C uri=file:// character i
  for ((i = 0; i < ${#1}; i++)); do
    character=${1:i:1}
    [[ $character == [A-Za-z0-9/._-] ]] || printf -v character '%%%02X' "$(($(printf %d "'$character") & 255))"
    uri+=$character
  done
  echo "$uri"
}

# Quotes a word for Spark's lists of JVM options.
quoted() {
  local word=${1//\\/\\\\}
  printf '"%s"' "${word//\"/\\\"}"
}

# Half of what the machine, or the container, has.
heap_megabytes() {
  local bytes limit file
  bytes=$(sysctl -n hw.memsize 2>/dev/null) || bytes=$(($(getconf _PHYS_PAGES) * $(getconf PAGE_SIZE)))
  for file in /sys/fs/cgroup/memory.max /sys/fs/cgroup/memory/memory.limit_in_bytes; do
    if [[ -r $file ]] && read -r limit <"$file" && [[ $limit =~ ^[0-9]{1,18}$ ]] && ((limit < bytes)); then
      bytes=$limit
    fi
  done
  echo $((bytes >> 21 > 512 ? bytes >> 21 : 512))
}

# Left to itself, garbage would spread over gigabytes of a roomy heap, and in a virtual machine the
# first use of each can take seconds.
nursery_megabytes() {
  local wanted=$((64 * $(getconf _NPROCESSORS_ONLN)))
  echo $((wanted < $1 / 2 ? wanted : $1 / 2))
}

# Sets added to the options that follow the user's, and sets up the log of the submitting JVM.
choose_settings() {
  local entry entries=() heap driver='' executor='' log=log4j2.properties
  added=()
  [[ $mode != cluster ]] || read_properties "$root/conf/cluster-mode.conf"
  [[ -z $embedded ]] || read_properties "$root/conf/embedded/spark-defaults.conf"
  read_properties "$root/conf/spark-defaults.conf"
  for entry in "${entries[@]}"; do
    case $entry in
      spark.driver.extraJavaOptions=*) driver+="${entry#*=} " ;;
      spark.executor.extraJavaOptions=*) executor+="${entry#*=} " ;;
      *) add_default "$entry" ;;
    esac
  done
  if [[ -n $embedded && $master == local* ]]; then
    if [[ -z $SPARK_DRIVER_MEMORY && -z $(setting spark.driver.memory) ]]; then
      heap=$(heap_megabytes)
      add_default "spark.driver.memory=${heap}m"
      driver+="-XX:MaxNewSize=$(nursery_megabytes "$heap")m "
    fi
    find_class_archive
    if [[ -f $class_archive ]]; then
      driver+="$(quoted "-XX:SharedArchiveFile=$class_archive") "
      executor+="$(quoted "-XX:SharedArchiveFile=$class_archive") "
    fi
  fi
  # Of two JVM options the later wins, so the user's come last.
  added+=(--driver-java-options "$driver$(setting spark.driver.extraJavaOptions)")
  added+=(--conf "spark.executor.extraJavaOptions=$executor$(setting spark.executor.extraJavaOptions)")
  [[ $mode != cluster ]] || log=log4j2-cluster-mode.properties
  if [[ $mode == cluster || ! -f $spark_conf/log4j2.properties ]]; then
    SPARK_SUBMIT_OPTS="-Dlog4j2.configurationFile=$(file_uri "$root/conf/$log") $SPARK_SUBMIT_OPTS"
    export SPARK_SUBMIT_OPTS
  fi
}
