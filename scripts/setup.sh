# shellcheck shell=bash
# Sourced by the other scripts: installs what is missing on Debian and Ubuntu, and elsewhere names it.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build_dir=${PEACEABLE_BUILD_DIR:-$root/build}
export root build_dir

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
  echo "Installing ${missing[*]}" >&2
  ((EUID == 0)) || as_root=(sudo)
  local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
  "${apt[@]}" update >&2 || true # one stale source need not stop the install
  "${apt[@]}" install -y --no-install-recommends "${missing[@]}" >&2 && return 0
  echo "Could not install: ${missing[*]}" >&2
  return 1
}

# Goes on after a failure: the libraries may be there by other means, and CMake names any that is not.
install_build_packages() {
  install_packages g++ make cmake pkg-config libcli11-dev libfmt-dev libhwy-dev librandom123-dev \
    nlohmann-json3-dev libpng-dev libutfcpp-dev "$@" || true
  # The optional parts: cuda-sim, MPI, `bound` and `serve`. A CUDA Toolkit brings its own Thrust.
  local optional=(libboost-context-dev libopenmpi-dev openmpi-bin libglpk-dev libgmp-dev liblbfgs-dev libcpp-httplib-dev)
  PATH=$PATH:/usr/local/cuda/bin nvcc --version &>/dev/null || optional+=(libthrust-dev)
  install_packages "${optional[@]}" && return 0
  command -v apt-get >/dev/null || return 0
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
  "$1/bin/pip" install --quiet -r "$2" >&2
  cp "$2" "$1/requirements.txt"
}
