# Shell functions for ./run and .ci/run, which set `root` and `build`. They write only to standard error, so that the
# program's own output stays clean.

# The packages under the named [sections] of packages.txt.
packages_in() {
  awk -v wanted=" $* " '/^\[/ { on = index(wanted, " " substr($1, 2, length($1) - 2) " "); next }
                        on && /^[a-z0-9]/ { print $1 }' "$root/packaging/packages.txt"
}

install_packages() {
  local wanted installed missing elevate=()
  wanted=$(packages_in "$@" | sort -u)
  if ! command -v apt-get >/dev/null; then
    [[ -x $build/loopwright ]] ||
      echo "This system has no apt. Install its equivalents of these Debian 12 packages:" $wanted >&2
    return
  fi
  # What another package provides counts too: a Node.js from outside Debian brings npm, and conflicts with Debian's.
  installed=$(dpkg-query -W -f '${db:Status-Status},${Package},${Provides}\n' | grep '^installed,' | tr -s ', ' '\n')
  missing=$(grep -vxF "$installed" <<<"$wanted" || true)
  [[ -n $missing ]] || return 0
  echo "Installing:" $missing >&2
  ((EUID == 0)) || elevate=(sudo)
  {
    "${elevate[@]}" apt-get update -qq &&
      "${elevate[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
  } >&2 </dev/null || {
    echo "These Debian 12 packages, or their equivalents, are needed:" $missing >&2
    exit 2
  }
  rm -f "$build/build.ninja"  # So that CMake looks again for what has just arrived.
}

# The Khronos validator judges exported glTF files. Debian does not package it.
install_gltf_validator() {
  local home=${XDG_CACHE_HOME:-$HOME/.cache}/loopwright/npm
  [[ -d $home/node_modules/gltf-validator ]] ||
    timeout 120 npm install --silent --ignore-scripts --no-audit --no-fund --prefix "$home" \
      gltf-validator@2.0.0-dev.3.10 >&2 </dev/null ||
    echo "The glTF validator could not be installed, so its test is skipped." >&2
}

# The independent referee builds itself on first use, which two tests must not set off at once.
prepare_referee() {
  local referee=$root/../shared/referee/referee
  [[ ! -x $referee ]] || "$referee" </dev/null >/dev/null 2>&1 || true
}

# configure ON|OFF: with or without the tests, which need packages of their own. Once on, they stay on.
configure() {
  local tests=$1 had=OFF
  grep -qsx 'LOOPWRIGHT_TESTS:BOOL=ON' "$build/CMakeCache.txt" && had=ON tests=ON
  [[ -f $build/build.ninja && $had == "$tests" ]] ||
    cmake -S "$root" -B "$build" -G Ninja --log-level=WARNING -DLOOPWRIGHT_TESTS="$tests" >&2
}

build_targets() {
  # A compiler may take 2 GB, so memory can be the limit on the number of jobs.
  local jobs=$(($(awk '/^MemTotal/ { print $2 }' /proc/meminfo) / 2000000 + 1))
  ((jobs < $(nproc))) || jobs=$(nproc)
  cmake --build "$build" -j "$jobs" --target "$@" | { grep --line-buffered -v '^ninja: no work to do\|Re-checking globbed' || true; } >&2
}
