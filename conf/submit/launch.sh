# shellcheck shell=bash disable=SC2154 # the variables are shared with submit.sh
# Starts spark-submit, and passes on what it says and how it ends.

# The JVM has no option that turns this off.
incubator_warning='WARNING: Using incubator modules: jdk.incubator.vector'

# The warning comes before any line of progress, which has no line end and so must go through cat.
drop_incubator_warning() {
  trap '' HUP INT QUIT TERM # the JVM may have more to say; its exit ends this process
  local line
  while IFS= read -r line; do
    [[ $line != "$incubator_warning" ]] || exec cat
    printf '%s\n' "$line"
  done
  printf '%s' "$line"
}

# Becomes the command, so that its status is ours and signals reach it, SIGKILL too.
become() {
  if true 3>&2; then # else standard error is closed
    export POLYEVAL_STDERR_RELAYED=yes
    exec 2> >(drop_incubator_warning >&2)
  fi
  exec "$@"
}

# Runs a submission in cluster mode, whose log alone tells how the driver ended. Sets status to that
# of spark-submit, finished if a standalone driver succeeded, and verdict to the status and message
# that a driver on YARN left (see YarnFailure).
watch_submission() {
  local line failed=
  status=0 finished='' verdict=()
  scratch=$(mktemp -d)
  mkfifo -- "$scratch/log"
  "$@" >"$scratch/log" 2>&1 <&0 &
  submission=$!
  trap '[[ -z $submission ]] || kill "$submission" 2>/dev/null; rm -rf -- "$scratch"' EXIT
  while IFS= read -r line || [[ -n $line ]]; do
    [[ $line != *'State of driver '*' is FINISHED'* ]] || finished=yes
    if [[ $line =~ 'User class threw exception: polyeval ended with status '([12]):\ (.*) ]]; then
      verdict=("${BASH_REMATCH[@]:1}")
    fi
    # What follows is the stack of spark-submit, which says nothing about the cause.
    [[ $line != 'Exception in thread "main"'*'finished with failed status' ]] || failed=yes
    if [[ $line != "$incubator_warning" && (-z $failed || ${#verdict[@]} -eq 0) ]]; then
      printf '%s\n' "$line" >&2
    fi
  done <"$scratch/log"
  wait "$submission" || status=$?
  submission=
}

launch() {
  if [[ $mode == cluster && $master == spark://* ]] && waits_for_driver; then
    watch_submission "$@"
    [[ $status == 0 && -n $finished ]] ||
      die 1 "the driver did not finish: its stderr on the worker gives the cause"
  elif [[ $mode == cluster && $master == yarn ]]; then
    watch_submission "$@"
    ((status != 0)) || return 0
    ((${#verdict[@]} > 0)) || die 1 "the application did not finish: \"yarn logs\" gives the cause"
    printf '%s\n' "${verdict[1]}" >&2
    exit "${verdict[0]}"
  else
    become "$@"
  fi
}
