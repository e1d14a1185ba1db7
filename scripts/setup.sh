# shellcheck shell=bash
# Sourced by the other scripts: installs what is missing on Debian and Ubuntu, and elsewhere names it.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build_dir=${PEACEABLE_BUILD_DIR:-$root/build}
export root build_dir

log=$build_dir/set-up.log

# show_progress TITLE: turns the output of make, ninja or apt into a live line, or in a log a line each quarter.
show_progress() {
  local line percent logged=0 packages=0
  while IFS= read -r line; do
    if [[ $line =~ ^\[\ *([0-9]+)%\] ]]; then
      percent=${BASH_REMATCH[1]}
    elif [[ $line =~ ^\[([0-9]+)/([1-9][0-9]*)\] ]]; then
      percent=$((100 * BASH_REMATCH[1] / BASH_REMATCH[2]))
    else
      [[ $line != Unpacking* || ! -t 2 ]] || printf '\r\033[K%s: %d unpacked' "$1" $((++packages))
      continue
    fi
    if [[ -t 2 ]]; then
      printf '\r\033[K%s: %d%%' "$1" "$percent"
    elif ((percent / 25 > logged && percent < 100 && SECONDS - started >= 10)); then
      logged=$((percent / 25))
      printf '%s: %d%%\n' "$1" "$percent"
    fi
  done >&2
}

# try_step TITLE COMMAND...: shows a line for the command, and keeps its output in the log.
try_step() {
  local title=$1 started=$SECONDS status outcome='done'
  shift
  mkdir -p "$build_dir"
  [[ -n ${PEACEABLE_LOG_BEGUN:-} ]] || : >"$log"
  export PEACEABLE_LOG_BEGUN=1
  [[ ! -t 2 ]] || printf '%s' "$title" >&2
  (set -o pipefail && "$@" 2>&1 | tee -a "$log" | show_progress "$title") && status=0 || status=$?
  ((status == 0)) || outcome=failed
  [[ ! -t 2 ]] || printf '\r\033[K' >&2
  printf '%s: %s in %d s\n' "$title" "$outcome" $((SECONDS - started)) >&2
  return "$status"
}

show_log_end() {
  tail -n 40 "$log" >&2
  echo "The whole log is $log" >&2
  return 1
}

step() { try_step "$@" || show_log_end; }

is_installed() {
  [[ $(dpkg-query -W -f='${db:Status-Status}' "$1" 2>/dev/null) == installed ]]
}

# install_packages PACKAGE...: fails if any is still missing afterwards.
install_packages() {
  local package missing=() as_root=()
  for package in "$@"; do
    is_installed "$package" || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  if ! command -v apt-get >/dev/null; then
    echo "This is not Debian or Ubuntu. Install the equivalents of: ${missing[*]}" >&2
    return 1
  fi
  ((EUID == 0)) || as_root=(sudo)
  local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
  ((EUID == 0)) || sudo true || return 1 # so that it asks for a password in plain sight
  try_step "Reading the package lists" "${apt[@]}" update || true # one stale source need not stop the install
  step "Installing ${#missing[@]} missing packages" "${apt[@]}" install -y --no-install-recommends "${missing[@]}" && return 0
  echo "Could not install: ${missing[*]}" >&2
  return 1
}

# Goes on after a failure: the libraries may be there by other means, and CMake names any that is not.
install_build_packages() {
  local needed=(g++ make cmake pkg-config libcli11-dev libfmt-dev libhwy-dev librandom123-dev nlohmann-json3-dev
    libpng-dev libicu-dev "$@")
  # The optional parts: cuda-sim, MPI, `bound`, `serve` and plots in PNG. A CUDA Toolkit brings its own Thrust.
  local optional=(libboost-context-dev libopenmpi-dev openmpi-bin libglpk-dev libgmp-dev liblbfgs-dev libeigen3-dev
    libcpp-httplib-dev libstb-dev fonts-dejavu-core)
  PATH=$PATH:/usr/local/cuda/bin nvcc --version &>/dev/null || optional+=(libthrust-dev)
  install_packages "${needed[@]}" "${optional[@]}" && return 0
  command -v apt-get >/dev/null || return 0
  install_packages "${needed[@]}" || true
  local package
  for package in "${optional[@]}"; do install_packages "$package" || true; done
}

install_test_packages() {
  install_build_packages libgtest-dev python3 python3-pytest python3-dev python3-numpy python3-pil \
    pybind11-dev git file dpkg-dev
  install_packages mpich libmpich-dev || true
}

# Debian's Python, which sees Debian's packages, before any other.
system_python() {
  if [[ -x /usr/bin/python3 ]]; then echo /usr/bin/python3; else echo python3; fi
}

# install_python_tools FOLDER REQUIREMENTS: makes a virtual environment there, unless it is up to date.
install_python_tools() {
  cmp -s "$2" "$1/requirements.txt" && return 0
  install_packages python3-venv || true
  "$(system_python)" -m venv "$1"
  step "Installing Python tools" "$1/bin/pip" install -r "$2"
  cp "$2" "$1/requirements.txt"
}
