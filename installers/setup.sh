# shellcheck shell=bash
# Installing packages and building, for ./run and .ci/. All that these print goes to standard error, which
# leaves standard output to the program that is started afterwards.

source_folder=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

say() {
    echo "run: $*" >&2
}

# The packages of a section of the list, and of those above it.
packages_for() {
    awk -v last="[$1]" '/^\[/ { if (done) exit; done = ($0 == last); next } /^[a-z0-9]/ { print $1 }' \
        "$source_folder/installers/debian-packages.txt"
}

uses_apt() {
    command -v dpkg-query >/dev/null && command -v apt-get >/dev/null
}

missing_packages() {
    local installed
    installed=$(dpkg-query --show --showformat '${db:Status-Status} ${Package}\n' | sed -n 's/^installed //p')
    packages_for "$1" | grep -vxF -e "$installed" || true
}

list_needs() {
    say "install your system's equivalents of these Debian packages, then try again:"
    packages_for "$needed_section" | sed 's/^/    /' >&2
}

# install_packages SECTION
install_packages() {
    needed_section=$1
    if ! uses_apt; then
        # Only CMake can tell whether the libraries are there; `configure` lists them if they are not.
        command -v cmake >/dev/null && command -v ninja >/dev/null && return
        list_needs
        exit 1
    fi

    local missing as_root=()
    mapfile -t missing < <(missing_packages "$1")
    [[ ${#missing[@]} -gt 0 ]] || return 0
    if [[ $(id -u) -ne 0 ]]; then
        if ! command -v sudo >/dev/null; then
            say "packages are missing and there is no sudo. As root, run: apt-get install ${missing[*]}"
            exit 1
        fi
        as_root=(sudo)
    fi
    say "installing ${missing[*]}"
    local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=300)
    "${apt[@]}" update >&2 || say "the package lists could not all be updated; trying with those at hand"
    if ! "${apt[@]}" install -y --no-install-recommends "${missing[@]}" >&2; then
        say "the installation failed. As root, run: apt-get install ${missing[*]}"
        exit 1
    fi
}

# One job a core, but no more than the free memory holds: a compiler that reads Qt's headers can take 1.5 GB.
job_count() {
    if [[ -n ${CMAKE_BUILD_PARALLEL_LEVEL:-} ]]; then
        echo "$CMAKE_BUILD_PARALLEL_LEVEL"
        return
    fi
    local jobs free_kb limit
    jobs=$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)
    free_kb=$(awk '/^MemAvailable:/ { print $2 }' /proc/meminfo 2>/dev/null || true)
    limit=$(cat /sys/fs/cgroup/memory.max 2>/dev/null || true)
    if [[ -n $free_kb ]]; then
        [[ $limit =~ ^[0-9]+$ ]] && ((limit / 1024 < free_kb)) && free_kb=$((limit / 1024))
        ((free_kb / 1500000 < jobs)) && jobs=$((free_kb / 1500000))
    fi
    echo $((jobs > 0 ? jobs : 1))
}

# False too for a build folder that was moved or copied with the sources, which CMake would refuse.
is_configured() {
    [[ -f $1/build.ninja ]] && grep -qxF "CMAKE_HOME_DIRECTORY:INTERNAL=$source_folder" "$1/CMakeCache.txt" 2>/dev/null
}

# configure PRESET FOLDER [CMAKE OPTIONS]
configure() {
    local preset=$1 folder=$2 log
    shift 2
    is_configured "$folder" || set -- --fresh "$@"
    # A newer compiler's new warning should not stand between a user and the program.
    grep -qx VERSION_CODENAME=bookworm /etc/os-release 2>/dev/null || set -- -DAXON_WARNINGS_AS_ERRORS=OFF "$@"
    if ! log=$(cmake -S "$source_folder" --preset "$preset" "$@" 2>&1); then
        echo "$log" >&2
        uses_apt || list_needs
        exit 1
    fi
}

# build FOLDER TARGETS...
build() {
    cmake --build "$1" --parallel "$(job_count)" --target "${@:2}" >&2
}
