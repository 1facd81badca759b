#!/usr/bin/env bash
# Cross-builds every library from Debian's source packages into CACHE/prefix. What is already built is skipped.
set -euo pipefail

cache=${1:?usage: dependencies.sh CACHE}
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
export PANELBENCH_WINDOWS_PREFIX=$cache/prefix PKG_CONFIG_LIBDIR=$cache/prefix/lib/pkgconfig
mkdir -p "$cache"/{apt/parts,apt/lists/partial,source,done,prefix/licences}

# Source packages need deb-src entries. A private copy of the lists leaves the system's own as they are.
private_apt() {
    "$1" -qq -o Dir::Etc::SourceParts="$cache/apt/parts" -o Dir::Etc::SourceList=/dev/null \
        -o Dir::State::Lists="$cache/apt/lists" -o Dir::Cache="$cache/apt" -o APT::Sandbox::User="$(id -un)" "${@:2}"
}

list_sources() {
    [[ ${listed:-} ]] && return
    if [[ -f /etc/apt/sources.list.d/debian.sources ]]; then
        sed 's/^Types:.*/Types: deb-src/' /etc/apt/sources.list.d/debian.sources >"$cache/apt/parts/debian.sources"
    else
        sed -n 's/^deb \(.*:\/\/.*debian\)/deb-src \1/p' /etc/apt/sources.list >"$cache/apt/parts/debian.list"
    fi
    private_apt apt-get update
    listed=1
}

# The newest version that the mirror really has.
unpack() {
    local version
    for version in $(private_apt apt-cache showsrc --only-source "$1" | sed -n 's/^Version: //p' | sort -rV); do
        private_apt apt-get source "$1=$version" && return
    done
    return 1
}

# build SOURCE_PACKAGE PROJECT CMAKE_OPTION...   PROJECT is a folder beside this script, or . for the package's own.
build() {
    local package=$1 project=$2 work=$cache/source/$1 upstream
    shift 2
    [[ -e $cache/done/$package ]] && return
    echo "dev: building $package for Windows; its log is $work/log" >&2
    mkdir -p "$work"
    if [[ ! -e $work/unpacked ]]; then
        list_sources
        (cd "$work" && unpack "$package" >log 2>&1 && touch unpacked)
    fi
    upstream=$(dirname "$work"/*/debian)
    [[ $project == . ]] && project=$upstream || project=$here/$project
    {
        cmake -S "$project" -B "$work/build" -G Ninja --toolchain "$here/mingw-w64.cmake" -DUPSTREAM="$upstream" \
            -DCMAKE_BUILD_TYPE=Release -DCMAKE_CXX_FLAGS_RELEASE="-O2 -DNDEBUG" -DBUILD_TESTING=OFF \
            -DCMAKE_INSTALL_PREFIX="$cache/prefix" -DCMAKE_INSTALL_LIBDIR:PATH=lib "$@"
        cmake --build "$work/build" --parallel "$(nproc)" --target install
    } >>"$work/log" 2>&1
    cp "$upstream/debian/copyright" "$cache/prefix/licences/$package.txt"
    touch "$cache/done/$package"
    rm -rf "$work"
}

# borrow PACKAGE   Takes a header-only library from Debian's installed package, which is the same on every system.
borrow() {
    (cd /usr && dpkg -L "$1" | sed -n 's|^/usr/||p' | grep -E '^(include|(share|lib)/cmake)/.*\.[a-z]+$' | xargs cp -p --parents -t "$cache/prefix")
    cp "/usr/share/doc/$1/copyright" "$cache/prefix/licences/$1.txt"
}

# Debian removes wintab.h from Qt, hence no tablet events.
build qt6-base . -DINPUT_opengl=no -DQT_BUILD_{TESTS,EXAMPLES}=OFF \
    -DFEATURE_{sql,network,dbus,vulkan,pkg_config,tabletevent,testlib,xml,concurrent}=OFF
build qcustomplot qcustomplot
build boost1.74 boost
# Not every mirror has dtc's source package, and the kernel carries the same library.
if [[ ! -e $cache/done/libfdt ]]; then
    install -D -t "$cache/source/libfdt/dtc/debian" /usr/share/doc/libfdt-dev/copyright
    tar -C "$cache/source/libfdt/dtc" --strip-components=3 -xf /usr/src/linux-source-6.12.tar.xz linux-source-6.12/scripts/dtc/libfdt
    touch "$cache/source/libfdt/unpacked"
fi
build libfdt libfdt
build apriltag apriltag
build eigen3 . -DEIGEN_BUILD_DOC=OFF
build libpng1.6 . -DPNG_{SHARED,TESTS,EXECUTABLES}=OFF
build libjpeg-turbo . -DENABLE_SHARED=OFF -DWITH_{SIMD,TURBOJPEG}=OFF
build highway . -DHWY_ENABLE_{CONTRIB,EXAMPLES,TESTS}=OFF
build fmtlib . -DFMT_{DOC,TEST}=OFF
build spdlog . -DSPDLOG_{FMT_EXTERNAL,WCHAR_FILENAMES}=ON -DSPDLOG_BUILD_EXAMPLE=OFF
for package in libtomlplusplus-dev nlohmann-json3-dev libcli11-dev libfast-float-dev; do
    borrow $package
done
install -D -m 644 -t "$cache/prefix/lib/cmake/tomlplusplus" "$here/tomlplusplusConfig.cmake"
cmake -S "$here/iconv" -B "$cache/source/iconv" --fresh -G Ninja --toolchain "$here/mingw-w64.cmake" --install-prefix "$cache/prefix" >/dev/null
cmake --build "$cache/source/iconv" --target install >/dev/null
build freetype . -DFT_DISABLE_{ZLIB,BZIP2,PNG,HARFBUZZ,BROTLI}=ON
build poppler . -DENABLE_{BOOST,UTILS,GLIB,QT5,QT6,LIBCURL}=OFF -DENABLE_{LIBOPENJPEG,CMS,DCTDECODER}=none \
    -DBUILD_{CPP,MANUAL,GTK,QT5,QT6}_TESTS=OFF -DWITH_{NSS3,Cairo,TIFF,PNG,JPEG}=OFF -DCMAKE_DISABLE_FIND_PACKAGE_Boost=ON
build googletest .
