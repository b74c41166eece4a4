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
  installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' | awk '$1 == "installed" { print $2 }' | sort -u)
  missing=$(comm -23 <(echo "$wanted") <(echo "$installed"))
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

# The tests are configured once something other than the program is asked for: they need packages of their own.
build_targets() {
  local tests=OFF
  grep -qsx 'LOOPWRIGHT_TESTS:BOOL=ON' "$build/CMakeCache.txt" && tests=ON
  if [[ ! -f $build/build.ninja || ($tests == OFF && $* != loopwright) ]]; then
    [[ $* == loopwright ]] || tests=ON
    cmake -S "$root" -B "$build" -G Ninja --log-level=WARNING -DLOOPWRIGHT_TESTS=$tests >&2
  fi
  # A compiler may take 2 GB, so memory can be the limit on the number of jobs.
  local jobs=$(($(awk '/^MemTotal/ { print $2 }' /proc/meminfo) / 2000000 + 1))
  ((jobs < $(nproc))) || jobs=$(nproc)
  cmake --build "$build" -j "$jobs" --target "$@" | { grep --line-buffered -v '^ninja: no work to do\|Re-checking globbed' || true; } >&2
}
